// Stops a visit that has failed, and offers its error to the handlers.
import { end } from '../app/life.js';
import type { Recovery, Screen, Steps, Visit } from '../app/model.js';
import { matchStatus, report, tell } from '../app/owner.js';
import { callHook, NEXT_TICK, run } from '../app/steps.js';
import { disown, inTurn, startAfresh } from '../app/work.js';
import { noteBroken, noteFailed } from '../history/position.js';
import type { Match } from '../table/table.js';
import { pipeline } from './pipeline.js';
import { followRedirect, isRedirect } from './redirects.js';

export function fail(visit: Visit, error: unknown): void {
  const { screens } = visit;
  const culprit = visit.culprit ?? screens.at(-1);
  const depth = screens.indexOf(culprit as Screen) + 1;
  disown(screens.slice(depth).filter(({ phase }) => phase === 'new'));
  if (culprit?.phase === 'showing') culprit.route?.stopListening();
  const recovery = tell(visit.owner, 'fail', visit).find(Boolean) as Recovery | undefined;
  if (!recovery?.sparesParents) startAfresh(visit);
  if (!visit.outcome) run(visit, handle(visit, screens.slice(0, depth).reverse(), error, recovery));
}

/** `levels` are the one that has failed and those above it, innermost first. */
function* handle(visit: Visit, levels: Screen[], error: unknown, recovery?: Recovery): Steps {
  const { app, routeData } = visit;
  yield NEXT_TICK;
  yield* bubble(visit, levels, error, recovery);

  if (visit.phase === 'showing') noteBroken(app.position);
  else noteFailed(app.position);
  end(visit, { status: 'failed', routeData, error });
}

/** Route, parents, status route, router: the first that does not throw has dealt with the error. */
function* bubble(visit: Visit, levels: Screen[], first: unknown, recovery?: Recovery): Steps {
  const { owner, routeData, url } = visit;
  let error = first;
  let handled: { content: unknown } | undefined;

  for (const { route } of inTurn(visit, levels)) {
    if (handled || typeof route?.error !== 'function') continue;
    try {
      handled = { content: yield callHook(visit, route, route.error, 'error', [error, routeData]) };
    } catch (passedOn) {
      error = passedOn;
    }
  }
  if (recovery) yield yield* recovery.show(handled?.content);
  if (handled) return;

  const match = matchStatus(owner, (error as { status?: unknown } | undefined)?.status, url);
  if (match && match.record !== visit.match.record && !wouldCostInput(visit)) {
    try {
      routeData.error = error;
      divertTo(visit, match);
      return yield* (isRedirect(visit) ? followRedirect : pipeline)(visit);
    } catch (statusError) {
      error = statusError;
    }
  }
  yield report(owner, error, routeData);
}

/** Another route is to stand in for the one that has failed. */
export function divertTo(visit: Visit, match: Match): void {
  visit.match = match;
}

/** A refresh has asked no guard, so it may not take a guarded route off the screen. */
const wouldCostInput = ({ isRefresh, screens }: Visit): boolean =>
  !!isRefresh && screens.some(({ route }) => route?.preventNavigation);
