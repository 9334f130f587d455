// A plain handler (a route that is a function) returns before its page has loaded. These functions
// let a plugin keep its navigation open until then, or fail its page afterwards.
import { ignore } from '../app/calls.js';
import type { Screen, Visit } from '../app/model.js';
import { tryAndReport } from '../app/owner.js';
import { beginOutside } from '../app/transition.js';
import { startVisit } from '../pipeline/open.js';
import type { PluginCall, PluginPage } from '../types/hooks.js';

/**
 * Makes the navigation's after filters and its end wait for `loaded`. A rejection fails the
 * navigation.
 */
export function holdPage(visit: Visit, loaded: Promise<unknown>): void {
  const hold: Promise<unknown> = loaded.finally(() => {
    // If the page has failed, its error page runs in the same `visit`, and may have set a new
    // `hold`.
    if (visit.hold === hold) visit.hold = undefined;
  });
  hold.catch(ignore);
  visit.hold = hold;
}

/**
 * Calls `work` at once or, after `holdPage`, when the page has loaded. If the navigation ends
 * first, `work` is never called.
 */
export function whenLoaded(page: PluginPage, work: () => void): void {
  const visit = page as Visit;
  if (!visit.hold) return work();
  visit.hold.then(() => visit.outcome ?? tryAndReport(visit.owner, work), ignore);
}

/**
 * Fails a page after its navigation has ended, so that `error` goes to the app's `statusRoutes`.
 * Returns `false` if the page has been left or is incomplete, or if another navigation is under
 * way.
 */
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
