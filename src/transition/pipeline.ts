import { ignore } from '../history/attempt.js';
import type { RouteLike } from '../types/definitions.js';
import { afterFilters, beforeFilters } from './filters.js';
import { runHandler, runsAtOnce } from './handlers.js';
import { parseValues } from './schemas.js';
import type { Fetched, Screen } from './screen.js';
import { contain, isThenable, type Steps } from './steps.js';
import type { Transition } from './transition.js';

/** A navigation, from the moment the guards have agreed and the URL has changed. */
export function* pipeline(transition: Transition): Steps {
  yield* parseValues(transition);
  yield* beforeFilters(transition);
  yield fetchAll(transition, transition.screens);
  yield* exitOld(transition);
  yield* showNew(transition);
  yield* afterFilters(transition);
}

/** Starts the fetches of all new screens at once. */
export function fetchAll(transition: Transition, screens: readonly Screen[]): unknown {
  const waits: Promise<unknown>[] = [];
  for (const screen of screens) {
    if (screen.phase !== 'new' || !transition.isRunning) continue;
    transition.culprit = screen;
    const { wait } = (screen.fetched ??= startFetch(transition, screen));
    if (!wait) continue;
    wait.catch(() => (transition.culprit ??= screen));
    waits.push(wait);
  }
  transition.culprit = undefined;
  return waits.length > 1 ? Promise.all(waits) : waits[0];
}

function startFetch(transition: Transition, { route, resolveReady }: Screen): Fetched {
  const result = transition.call(route, route?.fetch, 'fetch');
  // A jqXHR answers each `then` only after a timeout, so it is asked once.
  const wait = isThenable(result) ? Promise.resolve(result) : undefined;
  wait?.then(() => transition.release(result), ignore);
  resolveReady?.(wait ?? result);
  return { wait };
}

function* exitOld(transition: Transition): Steps {
  const { stage, listeners, bridge } = transition.director;
  const patient = !runsAtOnce(transition);
  for (const wait of listeners.call('beforeSwap', transition)) if (patient) yield wait;

  if (transition.phase === 'loading') bridge.session?.position.settle('partial');
  transition.phase = 'leaving';
  const retain = (screen: Screen) =>
    screen.phase === 'shown' && listeners.call('retain', screen, transition).includes(true);
  const rivals = transition.director.rivals().map((rival) => rival.vacate());
  for (const exits of [...rivals, stage.exitDownTo(transition.kept, retain)]) {
    for (const exit of exits) yield patient ? exit : undefined;
  }
}

function* showNew(transition: Transition): Steps {
  const { director, screens, kept } = transition;
  const { stage, listeners } = director;
  const position = director.bridge.session?.position;
  transition.phase = 'showing';
  if (position) position.unshown = false;
  stage.away = false;
  stage.publish(screens.at(-1));

  for (const [depth, screen] of screens.entries()) {
    const { route } = screen;
    transition.culprit = screen;
    if (depth >= kept) stage.screens.push(screen);
    if (screen.phase === 'shown') {
      listeners.call('reuse', screen, transition);
      if (depth < kept) yield transition.call(route, route?.update, 'update');
    } else {
      screen.phase = 'showing';
      const content = yield route ? callShow(transition, route) : runHandler(transition);
      const isMounted = listeners.call('mount', screen, content, transition).includes(true);
      if (screen.element && !isMounted) {
        throw new Error(`Nothing has mounted <${screen.element}>. Add the outlets plugin.`);
      }
      screen.phase = 'shown';
    }
  }
  transition.culprit = undefined;
  if (position) position.page = 'whole';
  listeners.call('afterSwap', transition);
}

/** The steps of a cancelled navigation never resume, so a view that comes late is passed on here. */
function callShow(transition: Transition, route: RouteLike): unknown {
  const { director } = transition;
  const result = transition.call(route, route.show, 'show');
  const discardIfLate = (content: unknown) => {
    if (!transition.isRunning) {
      contain(() => director.listeners.call('discard', content), console.error);
    }
  };
  if (isThenable(result)) result.then(discardIfLate, ignore);
  else discardIfLate(result);
  return result;
}
