// Finds a status route for a URL that fails before any route has it.
import { ignore } from '../app/calls.js';
import { depart, end } from '../app/life.js';
import type { App, Owner, Transition } from '../app/model.js';
import { matchStatus } from '../app/owner.js';
import { createTransition, positionOf } from '../app/transition.js';
import { notePage } from '../history/position.js';
import { open, takeOn } from '../pipeline/open.js';
import { createRecord } from '../table/record.js';
import { matchAlone } from '../table/table.js';
import { MAX_LENGTH } from '../url/fragment.js';

/** The router with a route for this status, or else one with a `'*'` route, or else the latest. */
function ownerFor({ owners }: App, status: string): Owner | undefined {
  const having = (key: string) => owners.find(({ statusRecords }) => statusRecords.has(key));
  return having(status) ?? having('*') ?? owners[0];
}

export function openNotFound(transition: Transition): void {
  const { app, url } = transition;
  // Backbone has had this event only since 1.5.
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

/** The browser is at a URL whose page cannot be shown, and will not leave it. No guard has agreed to that. */
export function failAddress(app: App, error: unknown): void {
  const transition = createTransition(app, 'stay', positionOf(app).current.url, 'replace');
  failWith(transition, ownerFor(app, '*'), error, app.screens.length);
}

/** The guards of the first `kept` screens are asked before a status route takes their place. */
function failWith(
  transition: Transition,
  owner: Owner | undefined,
  error: unknown,
  kept = 0,
): void {
  const match = matchAlone(createRecord(undefined, ignore), transition.url);
  if (owner && depart(transition)) takeOn(transition, owner, match, { kept })?.onError(error);
}
