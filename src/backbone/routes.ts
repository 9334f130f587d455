// Adds and removes routes, each as an ordinary item of `Backbone.history.handlers`. A record is our
// own description of a route, and an owner is our state for one router.
//
// Backbone does the work: we call `Backbone.Router.prototype.route` as it is at that moment, and
// wrap only instances, never a prototype. So the patch of an add-on (a Backbone plugin) runs,
// whenever it was made.
import { ignore } from '../app/calls.js';
import { demoteWinner, forgetMatches, handlersOf, type Handler } from '../app/matching.js';
import type { App, Owner } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { appMethod, hasOwnExecute } from '../app/owner.js';
import { BackboneRouter } from '../history/address.js';
import { wrap, type Method } from '../history/wrap.js';
import { exitForPlainRouter } from '../navigation/dispatch.js';
import { createRecord, titleOf, type RouteRecord } from '../table/record.js';
import type { Bag } from '../types/values.js';
import { toArguments } from '../url/capture.js';
import { parsePattern, toRegExpSource, usesOwnSyntax } from '../url/pattern.js';
import { onPicked } from './callback.js';
import { Gate } from './gate.js';
import { adoptRegExp, RouteRegExp, type Binding } from './route-regexp.js';

/** Made with `Symbol.for`, so that two copies of this package use the same key. */
const ADDING = Symbol.for('backbone.vagus.adding');

/** The shared state, with the route that `bind` is passing to Backbone's `route` right now. */
type Adder = App & { [ADDING]?: Binding | undefined };

/** Returns the index in `Backbone.history.handlers` of the first handler for any of `records`. */
export const placeOf = ({ app }: Owner, records: readonly RouteRecord[]): number =>
  handlersOf(app).findIndex(({ route }) => records.includes(route.record as RouteRecord));

/**
 * Calls `add`, and moves the handlers that it adds to the index `place`. Backbone itself always
 * puts a new handler first.
 */
export function addAt(owner: Owner, place: number, add: () => void): void {
  const handlers = handlersOf(owner.app);
  const { length } = handlers;
  add();
  const added = handlers.splice(0, handlers.length - length);
  handlers.splice(Math.max(0, place), 0, ...added);
  handlers.forEach(({ route: { record } }, at) => record && (record.rank = -at));
}

/**
 * Throws if a route's handler is a Backbone view class, which is a function and so would be called
 * as a handler. It is allowed if the app overrides `execute`, which may expect view classes.
 */
export function refuseView(owner: Owner, { handler, source }: RouteRecord): void {
  const prototype = (handler as { prototype?: Bag } | undefined)?.prototype;
  if (!prototype?.render || !prototype.delegateEvents || hasOwnExecute(owner)) return;
  throw new TypeError(
    `${titleOf(source)} is a view class. Give it a Route class whose show() makes the view.`,
  );
}

/** Registers a record with Backbone, by calling `Backbone.Router.prototype.route`. */
export function bind(owner: Owner, record: RouteRecord, eventName: unknown): void {
  const { router } = owner;
  const app: Adder = owner.app;
  const { source, pattern, regExp, handler, name = '' } = record;
  const isNamed = typeof handler === 'string';
  const method = (isNamed ? appMethod(owner, handler) : handler) as Method | undefined;
  // Backbone usually gets a proxy of the handler, so that we see when it is called. There are two
  // exceptions. If the app overrides `execute`, pass the real handler, as the override may compare
  // it with the router's methods. If the named method is missing, pass nothing, so that an app's
  // patch of `route` can supply it.
  const isBare = method ? hasOwnExecute(owner) : isNamed && !(name in router);
  const binding = (app[ADDING] = { owner, record, gate: isBare ? undefined : new Gate(owner) });
  try {
    (BackboneRouter.prototype.route as Method).call(
      router,
      pattern ? source : adoptRegExp(binding, regExp as RegExp),
      eventName ?? name,
      binding.gate ? new Proxy(method ?? ignore, binding.gate) : method,
    );
  } finally {
    app[ADDING] = undefined;
  }
  if (isNamed && !method && record.item) awaitMethod(owner, record, eventName);
}

/**
 * Handles `routes: { a: 'showA' }` when `showA` does not exist yet. It may be a class field, and
 * fields are set after the routes are bound. The first time that the route runs and finds the
 * method, the route is bound again, with the same precedence.
 */
function awaitMethod(owner: Owner, record: RouteRecord, eventName: unknown): void {
  const item = record.item as Handler;
  wrap(item, 'callback', (callback, fragment: string) => {
    if (!appMethod(owner, record.handler as string)) return callback(fragment);
    demoteWinner(owner.app);
    const place = placeOf(owner, [record]);
    removeRoutes(owner, [record]);
    record.item = undefined;
    addAt(owner, place, () => bind(owner, record, eventName));
    return handlersOf(owner.app)[place]?.callback(fragment);
  });
}

export function removeRoutes(owner: Owner, records: Iterable<RouteRecord>): void {
  const { app, table } = owner;
  const handlers = handlersOf(app);
  for (const record of [...records]) {
    const at = handlers.indexOf(record.item as Handler);
    if (at >= 0) handlers.splice(at, 1);
    table.remove(record);
  }
  forgetMatches(owner);
}

/**
 * Wraps the router's `_routeToRegExp` and `_extractParameters`, so that Backbone uses our pattern
 * matching. If the app overrides either method, its version still applies, except to the routes for
 * which `isOursAlone` is true.
 */
export function followPatterns(owner: Owner): void {
  wrap(owner.router, '_routeToRegExp', (compile, source: string) => {
    const binding = bindingFor(owner, source);
    const ours = Object.assign(new RouteRegExp(toRegExpSource(source)), binding);
    if (isOursAlone(binding.record)) return ours;
    const theirs = compile(source) as RegExp;
    return String(theirs) === String(ours)
      ? Object.assign(ours, theirs, binding)
      : adoptRegExp(binding, theirs);
  });

  wrap(owner.router, '_extractParameters', (extract, regExp: RouteRegExp, fragment: string) => {
    const match = regExp.isAdded && regExp.matchIn(fragment);
    try {
      if (!match || !isOursAlone(match.record)) return extract(regExp, fragment);
    } catch (error) {
      // Backbone's `_extractParameters` throws a `URIError` on a stray `%`. Use our own values
      // then.
      if (!match || !(error instanceof URIError)) throw error;
    }
    return toArguments(match, match.record.pattern);
  });
}

/**
 * Whether a route is matched by our code alone, ignoring an app's override of `_routeToRegExp` or
 * `_extractParameters`. Such an override was written for handler functions and Backbone's pattern
 * syntax, so it is not applied to a Route class or to syntax that only we have.
 */
const isOursAlone = ({ handler, source }: RouteRecord): boolean =>
  handler === undefined || (typeof source === 'string' && usesOwnSyntax(source));

/**
 * Returns the binding (owner, record and gate) for a pattern passed to `_routeToRegExp`. Normally
 * it is the binding that `bind` has just made. If a patch of `route` has changed the pattern, the
 * record is updated; if the patch adds the route twice, the record is copied. If the app has
 * bypassed `bind` by calling Backbone's `route`, a new record is made.
 */
function bindingFor(owner: Owner, source: string): Binding {
  const adding = (owner.app as Adder)[ADDING];
  if (adding?.owner !== owner) {
    return { owner, record: createRecord(source, ignore), gate: undefined };
  }
  const record = adding.record.item ? { ...adding.record } : adding.record;
  if (source !== record.source) Object.assign(record, { source, pattern: parsePattern(source) });
  return { owner, record, gate: adding.gate };
}

/**
 * Wraps `Backbone.history.route`, to see every handler that is added. A route of ours is entered in
 * its router's table. Any other handler, including those already there, is wrapped so that our page
 * exits before it runs. Returns a function that unwraps `route`.
 */
export function followHandlers(app: Adder): () => void {
  const wrapPlainCallback = (pattern: RegExp, callback: Method): Method => {
    app.hasPlainHandlers = true;
    return (...args: unknown[]) => {
      if (app.shell) return app.shell.openPlain(pattern, () => callback(...args));
      const call = asStep(app.pending, 'handler', undefined, callback, { pattern });
      exitForPlainRouter(app);
      return call(...args);
    };
  };
  for (const handler of handlersOf(app)) {
    handler.callback = wrapPlainCallback(handler.route, handler.callback.bind(handler));
  }

  return wrap(
    app.backbone,
    'route',
    (route, given: RouteRegExp, callback: Method, ...rest: unknown[]) => {
      const adding = app[ADDING];
      const regExp = given.owner ? given : adding && adoptRegExp(adding, given);
      if (!regExp || regExp.isAdded) {
        return route(given, wrapPlainCallback(given, callback), ...rest);
      }

      const { owner, record } = regExp;
      const picked = onPicked.bind(undefined, regExp, callback);
      const result = route(regExp, picked, ...rest);
      const item = handlersOf(app).find((it) => it.route === regExp || it.callback === picked);
      // A patch of `route` may overwrite the callback of an existing handler instead of adding a
      // handler. Remove the record of the overwritten route.
      const old = item?.route as Partial<RouteRegExp> | undefined;
      if (old?.record && old !== regExp) old.owner?.table.remove(old.record);
      if (item) item.route = regExp;
      regExp.isAdded = true;
      record.item = item;
      owner.table.add(record);
      forgetMatches(owner);
      return result;
    },
  );
}
