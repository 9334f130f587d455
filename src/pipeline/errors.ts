// Stops a transition that has failed, and offers its error to the handlers.
import type { Screen, Steps, Transition } from '../app/model.js';
import { matchStatus, report } from '../app/owner.js';
import { callHook, NEXT_TICK, run } from '../app/steps.js';
import { abort, end } from '../app/transition.js';
import { noteBroken, noteFailed } from '../history/position.js';
import type { Match } from '../table/table.js';
import { pipeline } from './pipeline.js';
import { followRedirect, isRedirect } from './redirects.js';

export function fail(transition: Transition, error: unknown): void {
  const { screens } = transition;
  const culprit = transition.culprit ?? screens.at(-1);
  for (const screen of screens.slice(screens.indexOf(culprit as Screen) + 1)) {
    screen.isCancelled = screen.phase === 'new';
  }
  if (culprit?.phase === 'showing') culprit.route?.stopListening();
  abort(transition);
  // An abort listener may have navigated away.
  if (transition.outcome) return;
  // The handlers and the status route may start requests of their own.
  transition.controller = undefined;
  transition.isAborted = false;
  run(transition, handle(transition, culprit, error));
}

function* handle(transition: Transition, culprit: Screen | undefined, error: unknown): Steps {
  const { app, routeData } = transition;
  yield NEXT_TICK;
  yield* bubble(transition, culprit, error);

  if (transition.phase === 'showing') noteBroken(app.position);
  else noteFailed(app.position);
  end(transition, { status: 'failed', routeData, error });
}

/** Route, parents, status route, router: the first that does not throw has dealt with the error. */
function* bubble(transition: Transition, culprit: Screen | undefined, first: unknown): Steps {
  const { owner, routeData, url } = transition;
  let error = first;

  for (let screen = culprit; screen; screen = screen.parent) {
    const { route } = screen;
    if (typeof route?.error !== 'function') continue;
    transition.culprit = screen;
    try {
      return void (yield callHook(transition, route, route.error, 'error', [error, routeData]));
    } catch (passedOn) {
      error = passedOn;
    }
  }

  transition.culprit = undefined;
  const match = matchStatus(owner, (error as { status?: unknown } | undefined)?.status, url);
  const isNewPage = match?.record !== (transition.match as Match | undefined)?.record;
  if (match && isNewPage && !wouldCostInput(transition)) {
    try {
      routeData.error = error;
      transition.match = match;
      transition.callHandler = undefined;
      return yield* (isRedirect(transition) ? followRedirect : pipeline)(transition);
    } catch (statusError) {
      error = statusError;
    }
  }
  yield report(owner, error, routeData);
}

/** A refresh has asked no guard, so it may not take a guarded route off the screen. */
const wouldCostInput = ({ isRefresh, screens }: Transition): boolean =>
  !!isRefresh && screens.some(({ route }) => route?.preventNavigation);
