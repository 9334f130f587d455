import type { Match } from '../table/table.js';
import { contain } from './steps.js';
import type { Transition } from './transition.js';

/** A plain handler runs at once, as in Backbone, unless there is something to wait for. */
export function runsAtOnce({ match, filters }: Transition): boolean {
  const record = match?.record;
  return record?.handler !== undefined && !record.parent && !filters.length;
}

/** Runs a plain handler the way Backbone does. */
export function runHandler(transition: Transition): void {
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
