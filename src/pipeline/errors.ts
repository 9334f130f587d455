// Handles an error in a visit (a navigation that has matched a route): stops the visit's work, and
// passes the error to the routes' `error` hooks, the status routes and `router.error`.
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
    // A background refresh has failed, and the old data stays. Mark it as fresh, or the next
    // navigation for which these routes stay would repeat the `fetch`, and fail with it.
    app.screens.forEach(markFresh);
    return end(visit, { status: 'failed', routeData, error }, abort);
  }
  const culprit = visit.culprit ?? screens.at(-1);
  const levels = screens.slice(0, screens.indexOf(culprit as Screen) + 1);
  if (culprit?.phase === 'showing') culprit.route?.stopListening();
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
 * Offers the error to the `error` hook of the failed route, to those of its parents, to the status
 * route for `error.status`, to the `'*'` status route, and last to `router.error`. The first that
 * does not throw has handled the error. What one throws is passed on to the next.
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
 * status route replaces the whole page. But if the guard of a level above `depth` refuses, a plugin
 * may show the status route beneath those levels.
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
 * Whether an error page may replace the current levels from `from` up to `to`, which is by default
 * the number of levels that were to stay. Their guards have not been asked yet, so this asks them.
 */
export function mayReplace({ app, kept }: Visit, from: number, to = kept): boolean {
  return from >= to || !wouldCostInput(app, app.screens.slice(from, to));
}

/**
 * Makes the visit show `match`, a status route or an error's view, in place of the failed route.
 */
export function switchToErrorPage(visit: Visit, match: Match): void {
  visit.match = match;
}
