// Adds routes through Backbone's own `route`, so that each is a handler of its history like any other.
import { ignore } from '../app/calls.js';
import { demoteWinner, forgetMatches, handlersOf, type Handler } from '../app/matching.js';
import type { App, Owner } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { appMethod, hasOwnExecute } from '../app/owner.js';
import { BackboneRouter } from '../history/address.js';
import { wrap, type Method } from '../history/wrap.js';
import { giveWay } from '../navigation/dispatch.js';
import { createRecord, titleOf, type RouteRecord } from '../table/record.js';
import type { Bag } from '../types/values.js';
import { toArguments } from '../url/capture.js';
import { parsePattern, toRegExpSource, usesOwnSyntax } from '../url/pattern.js';
import { onPicked } from './callback.js';
import { Gate } from './gate.js';
import { adoptRegExp, RouteRegExp, type Binding } from './route-regexp.js';

/** Registered, so that it holds across copies of this package. */
const ADDING = Symbol.for('backbone.vagus.adding');

/** An app that knows which route is on its way through Backbone's `route` just now. */
type Adder = App & { [ADDING]?: Binding | undefined };

/** The place among Backbone's handlers of the first of these records. */
export const placeOf = ({ app }: Owner, records: readonly RouteRecord[]): number =>
  handlersOf(app).findIndex(({ route }) => records.includes(route.record as RouteRecord));

/** Backbone puts each new handler first. This moves those that `add` makes to another place. */
export function addAt(owner: Owner, place: number, add: () => void): void {
  const handlers = handlersOf(owner.app);
  const { length } = handlers;
  add();
  const added = handlers.splice(0, handlers.length - length);
  handlers.splice(Math.max(0, place), 0, ...added);
  handlers.forEach(({ route: { record } }, at) => record && (record.rank = -at));
}

/** A view class is a function, and would pass for a handler. An app's own `execute` may know what to do with it. */
export function refuseView(owner: Owner, { handler, source }: RouteRecord): void {
  const prototype = (handler as { prototype?: Bag } | undefined)?.prototype;
  if (!prototype?.render || !prototype.delegateEvents || hasOwnExecute(owner)) return;
  throw new TypeError(
    `${titleOf(source)} is a view class. Give it a Route class whose show() makes the view.`,
  );
}

export function bind(owner: Owner, record: RouteRecord, eventName: unknown): void {
  const { router } = owner;
  const app: Adder = owner.app;
  const { source, pattern, regExp, handler, name = '' } = record;
  const isNamed = typeof handler === 'string';
  const method = (isNamed ? appMethod(owner, handler) : handler) as Method | undefined;
  // The app's own `execute` may compare the handler with the router's methods, and its own `route`
  // may supply one that is missing. Neither can do with a stand-in.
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

/** A class field is set only after the routes are bound. Once it is there, its route is bound again, in place. */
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

/** Stands between a router and the two methods by which Backbone reads a pattern. */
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
      // Backbone's throws on a stray `%`.
      if (!match || !(error instanceof URIError)) throw error;
    }
    return toArguments(match, match.record.pattern);
  });
}

/** An app's own way of reading patterns serves its plain handlers, and knows nothing of the rest. */
const isOursAlone = ({ handler, source }: RouteRecord): boolean =>
  handler === undefined || (typeof source === 'string' && usesOwnSyntax(source));

/** A patch of `route` may change the pattern, or add it twice. An override may go straight to Backbone's. */
function bindingFor(owner: Owner, source: string): Binding {
  const adding = (owner.app as Adder)[ADDING];
  if (adding?.owner !== owner) {
    return { owner, record: createRecord(source, ignore), gate: undefined };
  }
  const record = adding.record.item ? { ...adding.record } : adding.record;
  if (source !== record.source) Object.assign(record, { source, pattern: parsePattern(source) });
  return { owner, record, gate: adding.gate };
}

/** Sees every handler that is added to the history, and those that are there already. Returns the undo. */
export function followHandlers(app: Adder): () => void {
  const announced = (pattern: RegExp, callback: Method): Method => {
    app.hasPlainHandlers = true;
    return (...args: unknown[]) => {
      if (app.shell) return app.shell.openPlain(pattern, () => callback(...args));
      const call = asStep(app.pending, 'handler', undefined, callback, { pattern });
      giveWay(app);
      return call(...args);
    };
  };
  for (const handler of handlersOf(app)) {
    handler.callback = announced(handler.route, handler.callback.bind(handler));
  }

  return wrap(
    app.backbone,
    'route',
    (route, given: RouteRegExp, callback: Method, ...rest: unknown[]) => {
      const adding = app[ADDING];
      const regExp = given.owner ? given : adding && adoptRegExp(adding, given);
      if (!regExp || regExp.isAdded) return route(given, announced(given, callback), ...rest);

      const { owner, record } = regExp;
      const picked = onPicked.bind(undefined, regExp, callback);
      const result = route(regExp, picked, ...rest);
      const item = handlersOf(app).find((it) => it.route === regExp || it.callback === picked);
      // A patch of `route` may have given the callback to an item that was there already.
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
