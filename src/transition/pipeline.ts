import { ignore } from '../history/attempt.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import type { AnyTarget, RouteMatch } from '../types/navigation.js';
import { afterFilters, beforeFilters } from './filters.js';
import { parseValues } from './schemas.js';
import { Screen, type Fetched } from './screen.js';
import { levelsOf } from './stage.js';
import { contain, isThenable, NEXT_TICK, type Steps } from './steps.js';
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

/** A plain handler runs at once, as in Backbone, unless there is something to wait for. */
export function runsAtOnce({ match, filters }: Transition): boolean {
  const record = match?.record;
  return record?.handler !== undefined && !record.parent && !filters.length;
}

/** Gives every level a screen: the one on stage if it can stay, a retained or preloaded one, or a new one. */
export function castScreens(transition: Transition): void {
  const { director, attempt, routeData, preloaded } = transition;
  const { record, params } = transition.match as Match;
  const onStage = director.stage.screens;
  const screens: Screen[] = (transition.screens = []);
  const revived = director.listeners.call('revive', transition).find(Boolean) as
    Screen[] | undefined;
  let fitting = attempt.cause === 'reload' ? 0 : director.stage.countKept(transition.match);
  transition.kept = 0;

  for (const [depth, level] of levelsOf(record).entries()) {
    const parent = screens[depth - 1];
    const fits = (screen: Screen | undefined) =>
      screen?.record === level && screen.parent === parent;
    const spare = fits(revived?.[depth]) ? revived?.[depth] : undefined;
    if (spare && spare !== onStage[depth]) fitting = 0;
    const screen =
      spare ??
      (depth < fitting ? onStage[depth] : undefined) ??
      (fits(preloaded[depth]) && preloaded[depth]?.phase === 'new'
        ? preloaded[depth]
        : undefined) ??
      new Screen(director, level, parent, params, routeData);
    // A route's `initialize` may have navigated away.
    if (transition.outcome) return void screen.route?.stopListening();
    if (screen === onStage[depth]) transition.kept++;
    screens.push(screen);
  }
  // The parent that a screen was preloaded for may have gone since.
  for (const screen of preloaded) if (!screens.includes(screen)) screen.drop();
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

/** Runs a plain handler the way Backbone does. */
function runHandler(transition: Transition): void {
  const { director } = transition;
  const { record, args } = transition.match as Match;
  const { handler, name = '' } = record;
  const callback = typeof handler === 'string' ? director.handlerNamed(handler) : handler;
  // Backbone's `execute` drops the promise of an async handler. An app's own must get the real one.
  function watched(this: unknown, ...values: unknown[]): void {
    const result: unknown = Reflect.apply(callback as () => unknown, this, values);
    contain(
      () => result,
      (error) => director.report(error, transition.routeData),
    );
  }
  const given = callback && !director.handlerNamed('execute') ? watched : callback;
  if (director.router.execute(given, args, name) !== false) triggerRouteEvents(transition);
}

/** Backbone's own three events. */
export function triggerRouteEvents({ director, match }: Transition): void {
  const { record, args } = match as Match;
  const { name = '', source } = record;
  if (source === undefined) return;
  director.emit(`route:${name}`, ...args);
  director.emit('route', name, args);
  director.bridge.announceRoute(director.router, name, args);
}

/** The whole pipeline of a `redirect` definition. */
export function* followRedirect(transition: Transition): Steps {
  const { director, attempt } = transition;
  const match = transition.match as Match;
  const redirect = match.record.definition.redirect as
    AnyTarget | ((match: RouteMatch) => AnyTarget);
  yield NEXT_TICK;
  const target =
    typeof redirect === 'function'
      ? redirect(director.table.describe(attempt.url, match))
      : redirect;
  yield director.redirect(
    transition,
    typeof target === 'string'
      ? target
      : { ...target, params: { ...match.params, ...target.params } },
  );
  throw new Error(
    `Route "${String(match.record.source)}" redirects to itself. Give it another target.`,
  );
}
