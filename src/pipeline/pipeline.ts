// A navigation from the moment that Backbone has dispatched it, in the order it happens.
import { contain, ignore, isThenable } from '../app/calls.js';
import type { Screen, Steps, Transition } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { tell } from '../app/owner.js';
import { leavePage, publish } from '../app/page.js';
import { callHook, NEXT_TICK } from '../app/steps.js';
import { release, turnPage } from '../app/transition.js';
import { noteLeaving, noteShowing, noteShown } from '../history/position.js';
import type { RouteLike } from '../types/definitions.js';
import { afterFilters, beforeFilters, readRouterFilters } from './filters.js';
import { runHandler, runsAtOnce } from './handlers.js';
import { loadCode } from './lazy.js';
import { warnIfMisplaced } from './mistakes.js';
import { hasSchema, parseValues } from './schemas.js';
import { castScreens, expectFetch } from './screen.js';
import { finishRefresh, isRenewed, isStale } from './staleness.js';

/** As a list, because a minifier inlines a generator that has one caller, and engines then remake it at each call. */
const ON_SCREEN = [showNew, afterFilters];

export function* pipeline(transition: Transition): Steps {
  const address = transition.app.position?.current.url;
  yield loadCode(transition);
  transition.filters = readRouterFilters(transition);
  castScreens(transition);
  const atOnce = runsAtOnce(transition);
  // No hook is called inside `navigate()`.
  yield atOnce || NEXT_TICK;
  yield* admit(transition);
  yield tell(transition.owner, 'beforeFetch', transition);
  yield fetchAll(transition, transition.screens);
  warnIfMisplaced(transition, address);
  yield turnPage(transition.app, transition.url);
  if (atOnce) yield runHandler(transition, makeWay(transition));
  else yield* makeWay(transition);
  for (const step of ON_SCREEN) yield* step(transition);
}

/** A schema's refusal waits for the filters, so that a bad query is no way round a login check. */
export function admit(transition: Transition): Steps {
  return hasSchema(transition.match.record)
    ? parseAndFilter(transition)
    : beforeFilters(transition);
}

function* parseAndFilter(transition: Transition): Steps {
  try {
    yield* parseValues(transition);
  } catch (refusal) {
    yield* beforeFilters(transition);
    throw refusal;
  }
  yield* beforeFilters(transition);
}

/** Starts the fetches of all new and stale screens at once. */
export function fetchAll(transition: Transition, screens: readonly Screen[]): unknown {
  const waits: Promise<unknown>[] = [];
  for (const screen of screens) {
    if (!transition.steps) break;
    if (isRenewed(screen, transition)) expectFetch(screen);
    else if (screen.phase !== 'new') continue;
    transition.culprit = screen;
    const { fetched } = screen;
    if (fetched) void asStep(transition, 'preload', screen, () => fetched.wait)();
    const { wait } = (screen.fetched ??= startFetch(transition, screen));
    if (!wait) continue;
    wait.catch(() => (transition.culprit ??= screen));
    waits.push(wait);
  }
  transition.culprit = undefined;
  return waits.length > 1 ? Promise.all(waits) : waits[0];
}

function startFetch(transition: Transition, screen: Screen) {
  const { route, resolveReady } = screen;
  const result = callHook(transition, route, route?.fetch, 'fetch');
  // A jqXHR answers each `then` only after a timeout, so it is asked once.
  const wait = isThenable(result) ? Promise.resolve(result) : undefined;
  wait?.then(() => release(transition, result), ignore);
  // A child that waits for `ready` reads its parent's route data next.
  if (isStale(screen)) {
    const renew = () => Object.assign(screen.routeData, screen.attached);
    if (wait) wait.then(renew, ignore);
    else renew();
  }
  resolveReady?.(wait ?? result);
  return { wait };
}

/** Takes the old page down, as far as the new one does not share it. */
function* makeWay(transition: Transition): Steps {
  const { app, owner, kept, screens } = transition;
  for (const wait of tell(owner, 'beforeSwap', transition)) yield wait;

  noteLeaving(app.position);
  transition.phase = 'leaving';
  yield* leavePage(
    app,
    owner,
    kept,
    (screen) =>
      screen.phase === 'shown' && tell(owner, 'retain', screen, transition).includes(true),
  );
  transition.phase = 'showing';
  app.shown = transition.match;
  noteShowing(app.position);
  publish(app, screens.at(-1));
}

function* showNew(transition: Transition): Steps {
  const { app, owner, screens, kept } = transition;
  for (const screen of screens) {
    const { route, element } = screen;
    const isKept = screens.indexOf(screen) < kept;
    transition.culprit = screen;
    if (!isKept) app.screens.push(screen);
    if (screen.phase === 'shown') {
      tell(owner, 'reuse', screen, transition);
      if (isKept) yield callHook(transition, route, route?.update, 'update');
      if (isRenewed(screen, transition)) yield finishRefresh(screen, transition);
      continue;
    }
    screen.phase = 'showing';
    const content = yield route
      ? callShow(transition, route)
      : void (runsAtOnce(transition) || runHandler(transition));
    if (!mount(transition, screen, content) && element) {
      throw new Error(`Nothing has mounted <${element}>. Add the outlets plugin.`);
    }
    screen.phase = 'shown';
  }
  transition.culprit = undefined;
  noteShown(app.position);
  tell(owner, 'afterSwap', transition);
}

/** Gives `true` if a plugin has mounted the content, and `false` if one has tried. */
function mount(transition: Transition, screen: Screen, content: unknown): unknown {
  const { owner } = transition;
  if (!owner.listeners.length) return undefined;
  return asStep(transition, 'mount', screen, () => {
    const answers = tell(owner, 'mount', screen, content, transition);
    return answers.includes(true) || answers.find((answer) => answer === false);
  })();
}

/** The steps of a cancelled navigation never resume, so a view that comes late is passed on here. */
function callShow(transition: Transition, route: RouteLike): unknown {
  const result = callHook(transition, route, route.show, 'show');
  const discardIfLate = (content: unknown) => {
    if (!transition.steps) contain(() => tell(transition.owner, 'discard', content), console.error);
  };
  if (isThenable(result)) result.then(discardIfLate, ignore);
  else discardIfLate(result);
  return result;
}
