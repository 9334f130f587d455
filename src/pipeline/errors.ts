// Stops a visit that has failed, and offers its error to the handlers.
import { wouldCostInput } from '../app/input.js';
import { end, hasReachedScreen } from '../app/life.js';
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
  if (!hasReachedScreen(visit) && visit.isHarmless?.(error)) {
    // Or else the next navigation that keeps them would wait for the same fetch, and fail with it.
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

/** `levels` are the one that has failed and those above it. */
function* handle(visit: Visit, levels: Screen[], error: unknown, recovery?: Recovery): Steps {
  const { app, routeData } = visit;
  yield NEXT_TICK;
  yield* bubble(visit, levels, error, recovery);

  noteFailedScreens(app, levels);
  notePage(app.position, visit.phase === 'showing' ? 'broken' : 'failed');
  end(visit, { status: 'failed', routeData, error });
}

/** Route, parents, status route, `'*'`, router: the first that does not throw has dealt with the error. */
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

/** A status route takes the whole page or, if a guard above `depth` refuses, only the levels from there on. */
function planStatusRoute(visit: Visit, match: Match, depth: number): Steps | undefined {
  if (!mayReplace(visit, depth)) return undefined;
  // A redirect is a navigation, and asks the guards itself.
  if (isRedirect(match) || mayReplace(visit, 0, depth)) {
    switchToErrorPage(visit, match);
    return (isRedirect(match) ? followRedirect : pipeline)(visit);
  }
  return tell(visit.owner, 'nestStatus', visit, match, depth).find(Boolean) as Steps | undefined;
}

/** Whether a failure may take these levels away. Those that were to stay have not been asked before. */
export function mayReplace({ app, kept }: Visit, from: number, to = kept): boolean {
  return from >= to || !wouldCostInput(app, app.screens.slice(from, to));
}

/** From here on, the visit shows this in place of the route that has failed. */
export function switchToErrorPage(visit: Visit, match: Match): void {
  visit.match = match;
}
