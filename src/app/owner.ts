// Helpers for an owner (our state for one router): they read the router's options, match URLs,
// trigger its events, report errors and call its plugins. They never call the router's convenience
// methods, such as `match()` or `url()`, so an app may override those.
import type { Entry } from '../history/entries.js';
import type { RouteRecord } from '../table/record.js';
import { matchAlone, type Match } from '../table/table.js';
import type { BuiltInListeners, Moment } from '../types/built-in.js';
import type { RouteData, RouteLocation } from '../types/navigation.js';
import { tidyUrl, type Url } from '../url/fragment.js';
import { NONE } from '../url/pattern.js';
import { contain, resultOf } from './calls.js';
import type { App, Owner } from './model.js';

type Arguments<Name extends Moment> = Parameters<NonNullable<BuiltInListeners[Name]>>;

/**
 * Reads a router's option, which may be a method that returns the value. A method that `routes`
 * names as a handler is not read as an option, even if it is called `plugins`.
 */
export function readOption({ router, methodNames }: Owner, name: string): unknown {
  return methodNames.has(name) ? undefined : resultOf(router, name);
}

/** Returns the app's own method of that name on the router, or `undefined` for a built-in one. */
export function appMethod({ router, builtIn }: Owner, name: string): unknown {
  const method: unknown = router[name];
  return method === builtIn[name] ? undefined : method;
}

/** Whether the app or an add-on has replaced Backbone's `execute`. Our own wrapper is ignored. */
export function hasOwnExecute({ router, builtIn, execute }: Owner): boolean {
  const isOurs = router.execute === execute?.wrapper;
  return (isOurs ? execute?.inner : router.execute) !== builtIn.execute;
}

export function matchUrl({ app, table, strict }: Owner, url: Url): Match | undefined {
  if (app.shell) return app.shell.match(url);
  const findLoosely = (it: Url | undefined) => (it && !strict ? table.find(it, true) : undefined);
  return table.find(url) ?? findLoosely(url) ?? findLoosely(tidyUrl(url));
}

/**
 * Returns the router's `statusRoutes` entry for a status. Falls back on the shell's entry. The
 * shell is the router whose settings the `shell` plugin shares with all others.
 */
export const statusRecordOf = (
  { app, statusRecords }: Owner,
  status: unknown,
): RouteRecord | undefined =>
  statusRecords.get(String(status)) ?? app.shell?.statusRecord(String(status));

/**
 * Returns a match for the `statusRoutes` entry of `status`, for an unknown URL or a call such as
 * `router.dispatch(403)`. The catch-all `'*'` entry reads the status from `routeData.error`.
 * Nothing was thrown here, so an error is made up for that entry.
 */
export function matchStatus(owner: Owner, status: number | string, url: Url): Match | undefined {
  const exact = statusRecordOf(owner, status);
  const record = exact ?? statusRecordOf(owner, '*');
  const error =
    !exact && Object.assign(new Error(`Status ${status}: "${url.pathAndQuery}".`), { status });
  return record && { ...matchAlone(record, url, 'dispatched'), error };
}

export function toLocation(
  owner: Owner,
  { url, state }: Pick<Entry, 'url' | 'state'>,
): RouteLocation {
  const match = owner.lastMatch?.url === url ? owner.lastMatch : matchUrl(owner, url);
  const { name, pattern, params, query, hash } = owner.table.describe(url, match);
  return {
    name,
    pattern,
    params: { ...params },
    query,
    hash,
    state,
    uriFragment: owner.table.spell(match?.url ?? url).pathAndQuery,
  };
}

/** Triggers an event on the router. A listener that throws is reported. */
export function emit(owner: Owner, event: string, ...args: unknown[]): void {
  const resume = owner.app.beforeRouterWork?.();
  tryAndReport(owner, () => void owner.router.trigger(event, ...args));
  resume?.();
}

/**
 * Passes an error to `router.error`, or to the shell's if the router has none of its own. Never
 * throws.
 */
export function report(owner: Owner, error: unknown, routeData?: RouteData): unknown {
  const { router } = (!appMethod(owner, 'error') && owner.app.shell?.owner) || owner;
  return contain(() => router.error(error, routeData), console.error);
}

/** Runs app code, and reports what it throws or rejects with. */
export function tryAndReport(owner: Owner, work: () => unknown, routeData?: RouteData): unknown {
  return contain(work, (error) => void report(owner, error, routeData));
}

export const listenersOf = (owner: Owner, isForAll?: boolean): readonly BuiltInListeners[] =>
  owner.app.shell?.listeners(owner, isForAll) ?? owner.listeners;

/** Calls the listener `name` of each plugin that serves this router, and returns the results. */
export const tell = <Name extends Moment>(
  owner: Owner,
  name: Name,
  ...args: Arguments<Name>
): readonly unknown[] => owner.app.pluginHost?.tell(owner, name, args) ?? NONE;

/** Calls the listener `name` of the plugins of every router on this history. */
export const tellAll = <Name extends Moment>(
  app: App,
  name: Name,
  ...args: Arguments<Name>
): void => app.pluginHost?.tellAll(app, name, args);
