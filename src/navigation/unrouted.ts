// Handles a URL that fails before any route runs: it matches no route, it is too long, or the
// browser will not leave it. A status route is shown for it, if the app has one.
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
 * Fails the URL in the address bar, when its page cannot be shown and the browser cannot be moved
 * off it. No leave guard has agreed to lose the page on screen, so all its levels count as staying.
 */
export function failAddress(app: App, error: unknown): void {
  const transition = createTransition(app, 'stay', positionOf(app).current.url, 'replace');
  failWith(transition, ownerFor(app, '*'), error, app.screens.length);
}

/**
 * Passes `error` to the status routes and to `router.error`. `kept` is how many levels of the page
 * were to stay. Their guards are asked before a status route replaces them.
 */
function failWith(
  transition: Transition,
  owner: Owner | undefined,
  error: unknown,
  kept = 0,
): void {
  const match = matchAlone(createRecord(undefined, ignore), transition.url);
  if (owner && beginDispatch(transition))
    startVisit(transition, owner, match, { kept })?.onError(error);
}
