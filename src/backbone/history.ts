// Where we take part in `Backbone.history`. The instance is wrapped and the prototype left alone,
// so an app's patch of either runs, whenever it was made.
import { cancel, request, replaceRequest } from '../app/life.js';
import { findAnswer } from '../app/matching.js';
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

/** Takes part from each `start` until its `stop`. Returns the undo. */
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
      const isSilent = app.isStarting && undos.length;
      app.isStarting = false;
      if (isSilent && positionOf(app)) tellAll(app, 'afterMove', 'initial', false);
    }
  });

  /** `start` has given the browser the `checkUrl` of that moment. */
  const whileUnheard = (work: () => void) => {
    const type = backbone._usePushState ? 'popstate' : 'hashchange';
    browser.removeEventListener?.(type, backbone.checkUrl as EventListener);
    work();
    browser.addEventListener?.(type, backbone.checkUrl as EventListener);
  };
  const isRunning = () => isStarted() && !!backbone.root;

  if (isRunning()) {
    whileUnheard(attach);
    positionOf(app);
  }
  return () => {
    unwrapStart();
    if (isRunning()) whileUnheard(detach);
    else detach();
  };
}

/** Stands before `Backbone.history.navigate`. A router's call has passed the guards, and any other begins here. */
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
  // The query that stood before the hash goes along, for the analytics that it is meant for.
  const { search } = current.url;
  if (app.isStarting && search) {
    args[0] = args[0].replace(/\?|(?=#)|$/, (it) => `?${search}${it && '&'}`);
  }
  const perform = (it: Transition) => write(it, navigate, args);
  const transition = createWrite(app, args, { perform });
  if (app.isStarting) {
    app.readFields();
    // `start` turns `/#a` into `/a`. On an entry that we wrote, or with no such route, `#a` is an anchor.
    if (resumed || !findAnswer(app, transition.url)) return true;
    request(transition);
    return perform(transition);
  }
  // The app's own wrapper has changed a router's call on its way here, so other guards may have a say.
  if (allowed) return submit(replaceRequest(allowed, transition));
  return traceOrigin(transition, submit) ? submit(transition) : undefined;
}

/** A mail client turns `/#/a` into `/?utm_source=mail#/a`, which Backbone would no longer turn into `/a`. */
function hidesRoute(backbone: BackboneHistory): boolean {
  const { path, hash } = readAddress(backbone);
  return !!backbone._usePushState && !path && hash.includes('/');
}

/** Backbone's throws on a stray `%`, and may bring forth a run of spaces that its `getFragment` chokes on. */
function decodeSafely(decodeFragment: Method, fragment: string): unknown {
  if (isTooLong(fragment)) return fragment;
  try {
    const decoded = decodeFragment(fragment) as string;
    return fragment.includes('%') ? escapeGaps(decoded) : decoded;
  } catch {
    return canonical(fragment);
  }
}

/** Returns the undos. */
function listenToBrowser(app: App): (() => void)[] {
  const { backbone } = app;
  const listen = (target: Partial<EventTarget>, type: string, listener: (event: Event) => void) => {
    target.addEventListener?.(type, listener);
    return () => target.removeEventListener?.(type, listener);
  };
  // Memory history raises its own events.
  const source = 'addEventListener' in Object(backbone.history) ? backbone.history : browser;

  const api = findNavigationApi();
  let isHashChange = false;

  return [
    // In hash mode Backbone hears of a move only a task later, and of none between equal hashes.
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
    // A move that other code has intercepted raises no `hashchange`, so this stands in for it.
    listen(api ?? {}, 'currententrychange', () => {
      if (!isHashChange || !api?.transition || usesPath(backbone)) return;
      queueMicrotask(() => app.position && backbone.checkUrl());
    }),
    listen(browser, 'beforeunload', (event) => onBeforeUnload(app, event)),
    // The load was stopped, unless a second load has taken its place.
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
