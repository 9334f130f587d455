// Handles an error in a visit (a navigation that has matched a route): stops the visit's work, and
// passes the error to the routes' `error` hooks, the status routes (error pages such as `404`, from
// the `statusRoutes` option) and `router.error`.
import { wouldCostInput } from '../app/input.js';
import { end, hasTouchedPage } from '../app/life.js';
import type { Recovery, Screen, Steps, Visit } from '../app/model.js';
import { report, statusRecordOf, tell } from '../app/owner.js';
import { markFresh, noteFailedScreens } from '../app/screen.js';
import { callHook, NEXT_TICK, run } from '../app/steps.js';
import { abort, inTurn, startAfresh } from '../app/work.js';
import { notePage } from '../history/position.js';
import { matchAlone, type Match } from '../table/table.js';
import { pipeline } from './pipeline.js';
import { followRedirect, isRedirect } from './redirects.js';

export function fail(visit: Visit, error: unknown): void {
  const { app, screens, routeData } = visit;
  if (!hasTouchedPage(visit) && visit.isHarmless?.(error)) {
    // A background refresh has failed, and the old data stays. Mark the data as fresh. Otherwise
    // the next navigation that reuses these routes would repeat the `fetch`, and could fail too.
    app.screens.forEach(markFresh);
    return end(visit, { status: 'failed', routeData, error }, abort);
  }
  const culprit = visit.culprit ?? screens.at(-1);
  const levels = screens.slice(0, screens.indexOf(culprit as Screen) + 1);
  if (culprit?.phase === 'showing') culprit.route?.stopListening();
  // The `outlets` plugin, which mounts views, offers to show a view that an `error` hook returns.
  const recovery = tell(visit.owner, 'fail', visit).find(Boolean) as Recovery | undefined;
  if (!recovery?.sparesParents) startAfresh(visit);
  if (!visit.outcome) run(visit, handle(visit, levels, error, recovery));
}

/**
 * Runs the error handlers, and ends the visit as `failed`. `levels` are the screens (levels of the
 * page) from the outermost down to the one that failed.
 */
function* handle(visit: Visit, levels: Screen[], error: unknown, recovery?: Recovery): Steps {
  const { app, routeData } = visit;
  yield NEXT_TICK;
  yield* bubble(visit, levels, error, recovery);

  noteFailedScreens(app, levels);
  notePage(app.position, visit.phase === 'showing' ? 'broken' : 'failed');
  end(visit, { status: 'failed', routeData, error });
}

/**
 * Offers the error to these handlers in turn: the failed route's `error` hook, its parents' hooks,
 * the status route for `error.status`, the `'*'` status route, and `router.error`. The first that
 * does not throw has handled the error. If a handler throws, the next gets what was thrown.
 */
function* bubble(visit: Visit, levels: Screen[], first: unknown, recovery?: Recovery): Steps {
  const { owner, routeData, url } = visit;
  let error = first;
  let handled: { content: unknown } | undefined;

  for (const { route } of inTurn(visit, [...levels].reverse())) {
    if (handled || typeof route?.error !== 'function') continue;
    try {
      handled = { content: yield callHook(visit, route, route.error, 'error', [error, routeData]) };
    } catch (passedOn) {
      error = passedOn;
    }
  }
  if (recovery) yield yield* recovery.show(handled?.content);
  if (handled) return;

  for (const status of [(Object(error) as { status?: unknown }).status, '*']) {
    const record = statusRecordOf(owner, status);
    if (!record || record === visit.match.record) continue;
    // How many of the failed level's parents are on screen and were going to stay.
    const depth = Math.min(Math.max(levels.length - 1, 0), visit.kept);
    const steps = planStatusRoute(visit, matchAlone(record, url, 'dispatched'), depth);
    if (!steps) break;
    try {
      routeData.error = error;
      return yield* steps;
    } catch (statusError) {
      error = statusError;
      yield startAfresh(visit);
    }
  }
  yield report(owner, error, routeData);
}

/**
 * Returns the steps that show a status route, or `undefined` if the leave guards prevent that. A
 * status route replaces the whole page. But if one of the outermost `depth` levels has a guard that
 * refuses, a plugin may leave those levels on screen, and show the status route inside them.
 */
function planStatusRoute(visit: Visit, match: Match, depth: number): Steps | undefined {
  if (!mayReplace(visit, depth)) return undefined;
  // A status route that is a redirect starts a navigation, which asks the guards itself.
  if (isRedirect(match) || mayReplace(visit, 0, depth)) {
    switchToErrorPage(visit, match);
    return (isRedirect(match) ? followRedirect : pipeline)(visit);
  }
  return tell(visit.owner, 'nestStatus', visit, match, depth).find(Boolean) as Steps | undefined;
}

/**
 * Whether an error page may replace the levels `app.screens.slice(from, to)`. The visit was going
 * to reuse the first `kept` levels, and so has not asked their leave guards. This asks them.
 */
export function mayReplace({ app, kept }: Visit, from: number, to = kept): boolean {
  return from >= to || !wouldCostInput(app, app.screens.slice(from, to));
}

/** Replaces the failed route's match with an error page's. The caller then shows that page. */
export function switchToErrorPage(visit: Visit, match: Match): void {
  visit.match = match;
}
