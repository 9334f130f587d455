// Keeps the navigation of a plain handler (a route that is a function) open until the handler's
// reads (GET and HEAD requests), and any promise that it returned, have ended.
import type { PluginCall, PluginHooks, PluginPage } from '../../public.js';
import { isThenable } from '../results.js';
import { HookCaller } from './callers.js';
import { hasDueCallback } from './deferreds.js';
import { NO_PAGE, causes, findCaller } from './jobs.js';
import { hasOpenRead, scheduleSweep } from './reads.js';

/** The longest wait for a page, in milliseconds. A read such as a long poll may never end. */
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

/**
 * Guesses whether two URLs are different pages: yes if the first segment differs (`posts`, `users`)
 * or an id does (`posts/7`, `posts/8`). But `posts/7/comments` is often a tab of `posts/7`.
 */
function areDifferentPages(a: string, b: string): boolean {
  const others = segmentsOf(b);
  return segmentsOf(a).some((segment, at) => {
    const other = others[at] ?? '';
    return segment !== other && (at === 0 || (/\d/.test(segment) && /\d/.test(other)));
  });
}

/**
 * Attributes the code that runs from now on to a handler. Returns a function to call when the
 * handler has returned. That function returns a promise that resolves when the page has loaded.
 */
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

/**
 * Keeps the page loading until the promise that its handler returned settles, and fails the page on
 * a rejection. The returned promise rejects only if it is too late to fail the page.
 */
export function awaitResult(result: unknown, hooks: PluginHooks): Promise<void> | undefined {
  const loading = [...loadings].find(({ caller }) => caller === causes.current);
  if (!loading || !isThenable(result)) return undefined;
  loading.isAwaitingResult = true;
  return Promise.resolve(result).then(
    () => {
      loading.isAwaitingResult = false;
      scheduleSweep();
    },
    (error) => {
      if (loadings.has(loading)) {
        loading.reject(error);
        release(loading);
      } else if (!causes.run(undefined, () => hooks.failLate(loading.call, error))) throw error;
    },
  );
}

/**
 * Called when the URL changes and no route runs. Other code may have pushed the URL of a different
 * page, as with `navigate('users')` without `trigger`. The app is then rendering that page itself,
 * so the last handler's reads are aborted.
 */
export function followUrl(fragment: string, isPush: boolean): void {
  if (!latest) return;
  const isOwnDoing = findCaller(causes.current ?? NO_PAGE) === latest.caller;
  if (!isPush || isOwnDoing) latest.fragment = fragment;
  if (!areDifferentPages(latest.fragment, fragment)) return;
  latest.caller.isReplaced = true;
  scheduleSweep();
}

/** Ends the wait for each page that has nothing left to load, or is gone. */
export function releaseLoaded(): void {
  for (const loading of loadings) {
    const { caller, isAwaitingResult } = loading;
    const isBusy = isAwaitingResult || hasOpenRead(caller) || hasDueCallback(caller);
    if (!isBusy || caller.isOver()) release(loading);
    else loading.timer ??= setTimeout(() => release(loading), LONGEST_WAIT);
  }
}

/** Ends the wait for a page whose navigation has ended. */
export function releasePage(page: PluginPage): void {
  for (const loading of loadings) if (loading.call.page === page) release(loading);
}

function release(loading: Loading): void {
  loadings.delete(loading);
  clearTimeout(loading.timer);
  loading.resolve();
}
