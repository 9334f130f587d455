// Handles a URL that fails before any route runs: it matches no route, it is too long, or the
// browser refuses to change it. Shows a status route (an error page from the `statusRoutes`
// option), if the app has one.
import { ignore } from '../app/calls.js';
import { beginDispatch, end } from '../app/life.js';
import type { App, Owner, Transition } from '../app/model.js';
import { matchStatus } from '../app/owner.js';
import { createTransition, positionOf } from '../app/transition.js';
import { notePage } from '../history/position.js';
import { open, startVisit } from '../pipeline/open.js';
import { createRecord } from '../table/record.js';
import { matchAlone } from '../table/table.js';
import { MAX_LENGTH } from '../url/fragment.js';

/**
 * Returns the router with a route for this status, or else one with a `'*'` status route, or else
 * the newest router.
 */
function ownerFor({ owners }: App, status: string): Owner | undefined {
  const having = (key: string) => owners.find(({ statusRecords }) => statusRecords.has(key));
  return having(status) ?? having('*') ?? owners[0];
}

export function openNotFound(transition: Transition): void {
  const { app, url } = transition;
  // Backbone 1.5 and later trigger `notfound` themselves. Do it for the older versions.
  if (!app.backbone.notfound) app.backbone.trigger('notfound');
  if (transition.outcome) return;
  const owner = ownerFor(app, '404');
  const match = owner && matchStatus(owner, 404, url);
  if (match) return open(transition, owner, { ...match, errorPage: 'notfound' });
  notePage(app.position, 'failed');
  end(transition, { status: 'notfound' });
}

export function refuseLength(transition: Transition): false {
  const error = new Error(`The URL is over ${MAX_LENGTH} characters. Keep large data in state.`);
  failWith(transition, ownerFor(transition.app, '414'), Object.assign(error, { status: 414 }));
  return false;
}

/**
 * Treats the URL in the address bar as a failed navigation. Used when we can neither show its page
 * nor restore the previous URL. No leave guard has agreed to lose the page on screen, so all its
 * levels are passed as `kept`.
 */
export function failAddress(app: App, error: unknown): void {
  const transition = createTransition(app, 'stay', positionOf(app).current.url, 'replace');
  failWith(transition, ownerFor(app, '*'), error, app.screens.length);
}

/**
 * Passes `error` to the status routes and to `router.error`. The leave guards of the outermost
 * `kept` levels of the page are asked before a status route replaces those levels.
 */
function failWith(
  transition: Transition,
  owner: Owner | undefined,
  error: unknown,
  kept = 0,
): void {
  const match = matchAlone(createRecord(undefined, ignore), transition.url);
  if (owner && beginDispatch(transition)) {
    startVisit(transition, owner, match, { kept })?.onError(error);
  }
}
