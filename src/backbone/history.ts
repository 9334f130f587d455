// Hooks into `Backbone.history` (`start`, `stop`, `navigate`, `loadUrl`, `checkUrl`) and listens to
// the browser's history events.
//
// Backbone still does the work. We wrap the instance's methods and change no prototype, so an app's
// patch of either runs, whenever it was made. Every navigation goes through Backbone's `navigate`,
// `loadUrl` and route callback: a shortcut would save a few microseconds, but skip those patches.
import { cancel, request, replaceRequest } from '../app/life.js';
import { findHandler } from '../app/matching.js';
import type { App, Transition } from '../app/model.js';
import { traceOrigin } from '../app/origin.js';
import { tellAll } from '../app/owner.js';
import { positionOf } from '../app/transition.js';
import { isStarted, readAddress, usesPath, type BackboneHistory } from '../history/address.js';
import { readTraversal } from '../history/native.js';
import { findNavigationApi } from '../history/navigation-api.js';
import { endTravel } from '../history/travel.js';
import { wrap, type Method } from '../history/wrap.js';
import { dispatch } from '../navigation/dispatch.js';
import { onBeforeUnload, onReturn } from '../navigation/document.js';
import {
  createWrite,
  retargetCall,
  submit,
  type NavigateArguments,
} from '../navigation/request.js';
import { noticeMove, onCheckUrl, onTraversal, stayInDocument } from '../navigation/traversal.js';
import { write } from '../navigation/write.js';
import { canonical, escapeGaps } from '../url/encoding.js';
import { isTooLong } from '../url/fragment.js';

const browser = globalThis as Partial<typeof window>;

/**
 * Installs our wrappers and listeners at each `Backbone.history.start()`, or now if it has started,
 * and removes them at each `stop()`. Returns a function that removes all of this for good.
 */
export function followHistory(app: App): () => void {
  const { backbone } = app;
  let undos: (() => void)[] = [];

  const attach = () => {
    undos = [
      wrap(backbone, 'navigate', onHistoryNavigate.bind(undefined, app)),
      wrap(backbone, 'loadUrl', dispatch.bind(undefined, app)),
      wrap(backbone, 'checkUrl', (checkUrl, ...args: unknown[]) => {
        app.checkUrl = () => checkUrl(...args);
        return onCheckUrl(app, positionOf(app));
      }),
      wrap(backbone, 'stop', (stop, ...args: unknown[]) => {
        const result = stop(...args);
        detach();
        return result;
      }),
      wrap(backbone, 'decodeFragment', decodeSafely),
      wrap(backbone, 'atRoot', (atRoot) => atRoot() || (app.isStarting && hidesRoute(backbone))),
      ...listenToBrowser(app),
    ];
  };

  const detach = () => {
    const { position: last } = app;
    for (const undo of undos.splice(0)) undo();
    app.position = undefined;
    cancel(app.requested);
    if (last) endTravel(last);
  };

  const unwrapStart = wrap(backbone, 'start', (start, ...args: unknown[]) => {
    if (isStarted()) return start(...args);
    detach();
    attach();
    app.isStarting = true;
    try {
      return start(...args);
    } finally {
      // `loadUrl` clears `isStarting`. If it never ran, as with `silent: true`, notify the plugins
      // here.
      const isSilent = app.isStarting && undos.length;
      app.isStarting = false;
      if (isSilent && positionOf(app)) tellAll(app, 'afterMove', 'initial', false);
    }
  });

  /**
   * Runs `work`, which replaces `backbone.checkUrl`, and registers the new function as the
   * browser's listener. Backbone's `start` registered the old function, which would otherwise still
   * be called.
   */
  const replacingCheckUrl = (work: () => void) => {
    const type = backbone._usePushState ? 'popstate' : 'hashchange';
    browser.removeEventListener?.(type, backbone.checkUrl as EventListener);
    work();
    browser.addEventListener?.(type, backbone.checkUrl as EventListener);
  };
  const isRunning = () => isStarted() && !!backbone.root;

  if (isRunning()) {
    replacingCheckUrl(attach);
    positionOf(app);
  }
  return () => {
    unwrapStart();
    if (isRunning()) replacingCheckUrl(detach);
    else detach();
  };
}

/**
 * Wraps `Backbone.history.navigate`. A call that comes from our `router.navigate` has passed the
 * leave guards already, and goes on to write the URL. Any other call starts a new navigation here.
 */
function onHistoryNavigate(app: App, navigate: Method, ...args: NavigateArguments): unknown {
  if (!isStarted()) return navigate(...args);
  const { resumed, current } = positionOf(app);
  const { requested } = app;
  const allowed = requested?.kind !== 'move' && requested?.phase === 'allowed' && requested;
  if (allowed && allowed.args?.[0] === args[0] && allowed.args[1] === args[1]) {
    return write(allowed, navigate, args);
  }

  const owner = app.shell?.owner ?? app.screens[0]?.owner;
  if (owner && !allowed && !app.isStarting) retargetCall(owner, args);
  // When `start` rewrites `/?utm_source=mail#/a` to `/a`, carry the query over, for analytics.
  const { search } = current.url;
  if (app.isStarting && search) {
    args[0] = args[0].replace(/\?|(?=#)|$/, (it) => `?${search}${it && '&'}`);
  }
  const perform = (it: Transition) => write(it, navigate, args);
  const transition = createWrite(app, args, { perform });
  if (app.isStarting) {
    app.readFields();
    // In pushState mode, `start` calls `navigate` to rewrite `/#a` to `/a`. Skip that if `#a` is
    // really an anchor: when we wrote this entry before a reload, or when no route matches `a`.
    if (resumed || !findHandler(app, transition.url)) return true;
    request(transition);
    return perform(transition);
  }
  // The app's patch of `navigate` has changed the arguments since the guards allowed the call.
  // Going to the new URL may exit more routes, so submit the call again to ask their guards.
  if (allowed) return submit(replaceRequest(allowed, transition));
  return traceOrigin(transition, submit) ? submit(transition) : undefined;
}

/**
 * Whether the address is the root, perhaps with a query, and has a route in its hash. A mail client
 * turns `/#/a` into `/?utm_source=mail#/a`. Because of the query, Backbone's `atRoot` is false
 * there, and `start` would not rewrite the address to `/a`.
 */
function hidesRoute(backbone: BackboneHistory): boolean {
  const { path, hash } = readAddress(backbone);
  return !!backbone._usePushState && !path && hash.includes('/');
}

/**
 * Wraps Backbone's `decodeFragment`, which throws on a stray `%`. Decoding can also produce a long
 * run of spaces, on which Backbone's `getFragment` takes quadratic time, so those are escaped.
 */
function decodeSafely(decodeFragment: Method, fragment: string): unknown {
  if (isTooLong(fragment)) return fragment;
  try {
    const decoded = decodeFragment(fragment) as string;
    return fragment.includes('%') ? escapeGaps(decoded) : decoded;
  } catch {
    return canonical(fragment);
  }
}

/** Adds our listeners for the browser's events. Returns a function for each that removes it. */
function listenToBrowser(app: App): (() => void)[] {
  const { backbone } = app;
  const listen = (target: Partial<EventTarget>, type: string, listener: (event: Event) => void) => {
    target.addEventListener?.(type, listener);
    return () => target.removeEventListener?.(type, listener);
  };
  // Our in-memory history, for tests, fires `popstate` on itself instead of on `window`.
  const source = 'addEventListener' in Object(backbone.history) ? backbone.history : browser;

  const api = findNavigationApi();
  let isHashChange = false;

  return [
    // In hash mode Backbone listens for `hashchange`, which fires a task after `popstate`. A move
    // between two entries with the same hash fires only `popstate`, so call `checkUrl` for such a
    // move.
    listen(source as Partial<EventTarget>, 'popstate', () => {
      const { position } = app;
      if (!position || usesPath(backbone)) return;
      const { href } = position.seen;
      if (noticeMove(app, position) && position.seen.href === href) backbone.checkUrl();
    }),
    listen(api ?? {}, 'navigate', (event) => {
      const { position } = app;
      isHashChange = (event as NavigateEvent).hashChange;
      const traversal = position && readTraversal(position, event as NavigateEvent);
      if (traversal) onTraversal(app, position, traversal);
    }),
    // If other code calls `intercept()` on a `navigate` event, no `hashchange` fires, so call
    // `checkUrl` from this event instead.
    listen(api ?? {}, 'currententrychange', () => {
      if (!isHashChange || !api?.transition || usesPath(backbone)) return;
      queueMicrotask(() => app.position && backbone.checkUrl());
    }),
    listen(browser, 'beforeunload', (event) => onBeforeUnload(app, event)),
    // The load of another document (`app.departure`) was stopped, so this document stays. Wait a
    // microtask, because the cause may be a second such load, which sets a new `departure`.
    listen(api ?? {}, 'navigateerror', () => {
      const { departure } = app;
      if (departure) queueMicrotask(() => app.departure === departure && stayInDocument(app));
    }),
    listen(
      browser,
      'pageshow',
      (event) => (event as PageTransitionEvent).persisted && onReturn(app),
    ),
  ];
}
