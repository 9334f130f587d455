import { castScreens } from './casting.js';
import { loadCode } from './lazy.js';
import { pipeline } from './pipeline.js';
import { followRedirect } from './redirects.js';
import type { Screen } from './screen.js';
import { NEXT_TICK, type Steps } from './steps.js';
import type { Transition } from './transition.js';

/** Stops a transition, and offers its error to the handlers. */
export function fail(transition: Transition, error: unknown): void {
  const { screens } = transition;
  const culprit = transition.culprit ?? screens.at(-1);
  for (const screen of screens.slice(screens.indexOf(culprit as Screen) + 1)) {
    screen.cancelled = screen.phase === 'new';
  }
  if (culprit?.phase === 'showing') culprit.route?.stopListening();
  transition.abort();
  // An abort listener may have navigated away.
  if (transition.outcome) return;
  transition.renewSignal();
  transition.run(handle(transition, culprit, error));
}

function* handle(transition: Transition, culprit: Screen | undefined, error: unknown): Steps {
  const { director, routeData } = transition;
  yield NEXT_TICK;
  yield* bubble(transition, culprit, error);

  const position = director.bridge.session?.position;
  if (position && transition.phase !== 'showing') position.settle('failed');
  else if (position) position.page = 'failed';
  transition.end({ status: 'failed', routeData, error });
}

/** Route, parents, status route, router: the first that does not throw has dealt with the error. */
function* bubble(transition: Transition, culprit: Screen | undefined, first: unknown): Steps {
  const { director, routeData, attempt } = transition;
  let error = first;

  for (let screen = culprit; screen; screen = screen.parent) {
    const { route } = screen;
    if (typeof route?.error !== 'function') continue;
    try {
      return void (yield transition.call(route, route.error, 'error', error));
    } catch (passedOn) {
      error = passedOn;
    }
  }

  const status = director.findStatus(
    (error as { status?: unknown } | null | undefined)?.status,
    attempt.url,
  );
  if (status && status.record !== transition.match?.record) {
    try {
      routeData.error = error;
      transition.match = status;
      // They have had their turn, and may be what failed.
      transition.filters = [];
      if (status.record.definition.redirect !== undefined) return yield* followRedirect(transition);
      yield loadCode(status.record);
      castScreens(transition);
      return yield* pipeline(transition);
    } catch (statusError) {
      error = statusError;
    }
  }
  yield director.report(error, routeData);
}
