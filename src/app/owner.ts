// What the machinery asks of one router, and tells it. It never calls a convenience method of the
// router, so an app may override those.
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

/** A method that handles a route is not an option, even if it is called `plugins`. */
export function readOption({ router, methodNames }: Owner, name: string): unknown {
  return methodNames.has(name) ? undefined : resultOf(router, name);
}

/** The router's method of that name, if the app has defined one. */
export function appMethod({ router, builtIn }: Owner, name: string): unknown {
  const method: unknown = router[name];
  return method === builtIn[name] ? undefined : method;
}

/** Whether `execute` is other than Backbone's, not counting what we have put around it. */
export function hasOwnExecute({ router, builtIn, execute }: Owner): boolean {
  const isOurs = router.execute === execute?.wrapper;
  return (isOurs ? execute?.inner : router.execute) !== builtIn.execute;
}

export function matchUrl({ app, table, strict }: Owner, url: Url): Match | undefined {
  if (app.shell) return app.shell.match(url);
  const findLoosely = (it: Url | undefined) => (it && !strict ? table.find(it, true) : undefined);
  return table.find(url) ?? findLoosely(url) ?? findLoosely(tidyUrl(url));
}

/** The router's route for a status, or else the shell's. */
export const statusRecordOf = (
  { app, statusRecords }: Owner,
  status: unknown,
): RouteRecord | undefined =>
  statusRecords.get(String(status)) ?? app.shell?.statusRecord(String(status));

/** For a status that nothing has thrown. The `'*'` route gets an error all the same, to tell what it stands for. */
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

/** Hands an error to `router.error`, and never throws. */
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

/** Calls the plugins that serve a router at one of their moments, and returns their answers. */
export const tell = <Name extends Moment>(
  owner: Owner,
  name: Name,
  ...args: Arguments<Name>
): readonly unknown[] => owner.app.pluginHost?.tell(owner, name, args) ?? NONE;

/** Tells the plugins of every router. */
export const tellAll = <Name extends Moment>(
  app: App,
  name: Name,
  ...args: Arguments<Name>
): void => app.pluginHost?.tellAll(app, name, args);
