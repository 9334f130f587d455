// A navigation from the moment that Backbone has dispatched it, in the order it happens.
import { contain, ignore, isThenable } from '../app/calls.js';
import { advance } from '../app/life.js';
import type { Load, Screen, Steps, Visit } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { listenersOf, tell } from '../app/owner.js';
import { followAddress, isReusable, leavePage, publish } from '../app/page.js';
import { callHook, NEXT_TICK } from '../app/steps.js';
import { turnPage } from '../app/transition.js';
import { inTurn, release } from '../app/work.js';
import { noteLeaving, noteShowing, noteShown } from '../history/position.js';
import type { RouteLike } from '../types/definitions.js';
import { afterFilters, beforeFilters, readRouterFilters } from './filters.js';
import { runHandler, runsAtOnce } from './handlers.js';
import { loadCode } from './lazy.js';
import { warnIfMisplaced } from './mistakes.js';
import { hasSchema, parseValues } from './schemas.js';
import { castScreens, expectFetch } from './screen.js';
import { finishRefresh, isStale } from './staleness.js';

/** A list keeps a minifier from inlining these generators, which engines would then remake at each call. */
const ON_SCREEN = [showNew, afterFilters];

export function* pipeline(visit: Visit, finish?: (visit: Visit) => void): Steps {
  const address = visit.app.position?.current.url;
  yield loadCode(visit);
  readRouterFilters(visit);
  castScreens(visit);
  const atOnce = runsAtOnce(visit);
  // Only a plain handler runs inside `navigate()`, as it does in Backbone.
  yield atOnce || NEXT_TICK;
  yield* admit(visit);
  yield tell(visit.owner, 'beforeFetch', visit);
  yield fetchAll(visit, visit.screens);
  warnIfMisplaced(visit, address);
  yield turnPage(visit.app, visit.url);
  if (atOnce) yield runHandler(visit, makeWay(visit));
  else yield* makeWay(visit);
  for (const step of ON_SCREEN) yield* step(visit);
  const { app } = visit;
  if (app.position?.home.url.page !== address?.page) followAddress(app, true);
  finish?.(visit);
}

/** A schema's refusal waits for the filters, so that a bad query is no way round a login check. */
export function admit(load: Load): Steps {
  return hasSchema(load.match.record) ? parseAndFilter(load) : beforeFilters(load);
}

function* parseAndFilter(load: Load): Steps {
  try {
    yield* parseValues(load);
  } catch (refusal) {
    yield* beforeFilters(load);
    throw refusal;
  }
  yield* beforeFilters(load);
}

/** Starts the fetches of all new and stale screens at once. */
export function fetchAll(load: Load, screens: readonly Screen[]): unknown {
  const waits: Promise<unknown>[] = [];
  for (const screen of inTurn(load, screens)) {
    if (!load.steps) break;
    // A screen that a plugin brings back is shown first, as another fetch may fail.
    if (isStale(screen) && load.app.screens.includes(screen)) expectFetch(screen);
    else if (screen.phase !== 'new') continue;
    const { fetched } = screen;
    if (fetched) void asStep(load, 'preload', screen, () => fetched.wait)();
    const { wait } = (screen.fetched ??= startFetch(load, screen));
    if (!wait) continue;
    wait.catch(() => (load.culprit ??= screen));
    waits.push(wait);
  }
  return waits.length > 1 ? Promise.all(waits) : waits[0];
}

function startFetch(load: Load, screen: Screen) {
  const { route, resolveReady } = screen;
  const result = callHook(load, route, route?.fetch, 'fetch');
  // A jqXHR answers each `then` only after a timeout, so it is asked once.
  const wait = isThenable(result) ? Promise.resolve(result) : undefined;
  wait?.then(() => release(load, result), ignore);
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
export function* makeWay(visit: Visit): Steps {
  const { app, owner, kept, screens } = visit;
  for (const wait of tell(owner, 'beforeSwap', visit)) yield wait;

  noteLeaving(app.position);
  advance(visit, 'leaving');
  yield* leavePage(
    app,
    owner,
    kept,
    (screen) => isReusable(screen) && tell(screen.owner, 'retain', screen, visit).includes(true),
  );
  advance(visit, 'showing');
  app.shown = visit.match;
  noteShowing(app.position);
  publish(app, screens.at(-1));
}

/** Shows each level that is new, and updates each that is not. The first `done` have had their turn. */
export function* showNew(visit: Visit, done = 0): Steps {
  const { app, owner, screens, kept, url } = visit;
  for (const screen of inTurn(visit, screens.slice(done))) {
    const { route } = screen;
    const isKept = screens.indexOf(screen) < kept;
    if (!isKept) app.screens.push(screen);
    if (screen.phase === 'shown') {
      tell(owner, 'reuse', screen, visit);
      if (isKept || screen.page !== url.page) {
        screen.page = undefined;
        yield callHook(visit, route, route?.update, 'update');
      }
      if (isKept && isStale(screen)) yield finishRefresh(screen, visit);
    } else {
      screen.phase = 'showing';
      const content = yield route
        ? callShow(visit, route)
        : void (runsAtOnce(visit) || runHandler(visit));
      mount(visit, screen, content);
    }
    screen.page = url.page;
  }
  noteShown(app.position);
  yield tell(owner, 'afterSwap', visit);
}

/** The screen counts as shown already, so that it stays if its view sets a query as it draws itself. */
function mount(visit: Visit, screen: Screen, content: unknown): void {
  // Observers get `true` if a plugin has mounted the content, and `false` if one could not.
  const offer = () => {
    const answers = tell(visit.owner, 'mount', screen, content, visit);
    return answers.includes(true) || answers.find((answer) => answer === false);
  };
  screen.phase = 'shown';
  try {
    const isMounted = listenersOf(visit.owner).length && asStep(visit, 'mount', screen, offer)();
    if (screen.element && !isMounted) {
      throw new Error(`Nothing has mounted <${screen.element}>. Add the outlets plugin.`);
    }
  } catch (error) {
    if (screen.phase === 'shown') screen.phase = 'showing';
    throw error;
  }
}

/** The steps of a cancelled navigation never resume, so a view that comes late is passed on here. */
function callShow(visit: Visit, route: RouteLike): unknown {
  const result = callHook(visit, route, route.show, 'show');
  const discardIfLate = (content: unknown) => {
    if (!visit.steps) contain(() => tell(visit.owner, 'discard', content), console.error);
  };
  if (isThenable(result)) result.then(discardIfLate, ignore);
  else discardIfLate(result);
  return result;
}
