// A plain handler returns before its page has loaded. These keep its navigation open until then.
import { ignore } from '../app/calls.js';
import type { Screen, Visit } from '../app/model.js';
import { tryAndReport } from '../app/owner.js';
import { beginOutside } from '../app/transition.js';
import { startVisit } from '../pipeline/open.js';
import type { PluginCall, PluginPage } from '../types/hooks.js';

/** The after filters and the outcome wait for `loaded`. If that rejects, the navigation fails. */
export function holdPage(visit: Visit, loaded: Promise<unknown>): void {
  const hold: Promise<unknown> = loaded.finally(() => {
    // The status route of a failed page has the same visit, and may have a hold of its own by now.
    if (visit.hold === hold) visit.hold = undefined;
  });
  hold.catch(ignore);
  visit.hold = hold;
}

/** Calls `work` at once or, for a page that is held, when that has loaded and is still the latest. */
export function whenLoaded(page: PluginPage, work: () => void): void {
  const visit = page as Visit;
  if (!visit.hold) return work();
  visit.hold.then(() => visit.outcome ?? tryAndReport(visit.owner, work), ignore);
}

/** Gives the error of a page whose navigation is over to the status routes. Tells whether it could. */
export function failLate({ page, screen }: PluginCall, error: unknown): boolean {
  const { app, owner, match, url } = page as Visit;
  const isOnScreen =
    app.screens.at(-1) === (screen as Screen) && app.position?.pageState === 'whole';
  if (!isOnScreen || app.pending || app.requested) return false;
  const transition = beginOutside(app, app.position?.home.url ?? url);
  const visit = transition && startVisit(transition, owner, match, { kept: app.screens.length });
  visit?.onError(error);
  return !!visit;
}
