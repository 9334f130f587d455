// Keeps a plain handler's page loading until its reads, and the promise that it returned, have ended.
import type { PluginCall, PluginHooks, PluginPage } from '../../public.js';
import { HookCaller } from './callers.js';
import { hasDueCallback } from './deferreds.js';
import { NO_PAGE, causes, findCaller } from './jobs.js';
import { hasOpenRead, lookSoon } from './reads.js';

/** A handler may begin a read that stays open, as a long poll does. In milliseconds. */
const LONGEST_WAIT = 10_000;

interface Loading {
  readonly call: PluginCall;
  readonly caller: HookCaller;
  isAwaitingResult?: boolean;
  timer?: ReturnType<typeof setTimeout>;
  resolve(): void;
  reject(error: unknown): void;
}

const loadings = /* @__PURE__ */ new Set<Loading>();

/** The last plain handler that has run, and the URL of its page. */
let latest: { readonly caller: HookCaller; fragment: string } | undefined;

const segmentsOf = (fragment: string): string[] => fragment.replace(/\?[^]*/, '').split('/');

/** Whether two URLs differ in their section or in an id. If they differ otherwise, they are often tabs of one page. */
function areDifferentPages(a: string, b: string): boolean {
  const others = segmentsOf(b);
  return segmentsOf(a).some((segment, at) => {
    const other = others[at] ?? '';
    return segment !== other && (at === 0 || (/\d/.test(segment) && /\d/.test(other)));
  });
}

/** Returns the function to call when the handler is over, which returns a promise that the page has loaded. */
export function beginHandler(call: PluginCall, hooks: PluginHooks): () => Promise<void> {
  const caller = new HookCaller(call, hooks);
  const loaded = new Promise<void>((resolve, reject) => {
    loadings.add({ call, caller, resolve, reject });
  });
  latest = { caller, fragment: call.page.routeData.uriFragment };
  const leave = causes.enter(caller);
  return () => {
    leave();
    return loaded;
  };
}

/** Gives a promise that rejects only with an error that no navigation has taken. */
export function awaitResult(result: unknown, hooks: PluginHooks): Promise<void> | undefined {
  const loading = [...loadings].find(({ caller }) => caller === causes.current);
  const isThenable = typeof (result as Partial<Promise<unknown>> | undefined)?.then === 'function';
  if (!loading || !isThenable) return undefined;
  loading.isAwaitingResult = true;
  return Promise.resolve(result).then(
    () => {
      loading.isAwaitingResult = false;
      lookSoon();
    },
    (error) => {
      if (loadings.has(loading)) {
        loading.reject(error);
        release(loading);
      } else if (!causes.run(undefined, () => hooks.failLate(loading.call, error))) throw error;
    },
  );
}

/** The app has changed the URL without `trigger`. If it has pushed that of another page, it draws that by itself. */
export function followUrl(fragment: string, isPush: boolean): void {
  if (!latest) return;
  const isOwnDoing = findCaller(causes.current ?? NO_PAGE) === latest.caller;
  if (!isPush || isOwnDoing) latest.fragment = fragment;
  if (!areDifferentPages(latest.fragment, fragment)) return;
  latest.caller.isReplaced = true;
  lookSoon();
}

export function releaseLoaded(): void {
  for (const loading of loadings) {
    const { caller, isAwaitingResult } = loading;
    const isBusy = isAwaitingResult || hasOpenRead(caller) || hasDueCallback(caller);
    if (!isBusy || caller.isOver()) release(loading);
    else loading.timer ??= setTimeout(() => release(loading), LONGEST_WAIT);
  }
}

/** For a page whose navigation has ended. */
export function releasePage(page: PluginPage): void {
  for (const loading of loadings) if (loading.call.page === page) release(loading);
}

function release(loading: Loading): void {
  loadings.delete(loading);
  clearTimeout(loading.timer);
  loading.resolve();
}
