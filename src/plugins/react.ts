import * as React from 'react';
import {
  Component,
  createContext,
  createElement,
  useCallback,
  useContext,
  useEffect,
  useState,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import type { Root } from 'react-dom/client';
import { pluginHooks } from '../index.js';
import type { BuiltInHooks, BuiltInListeners } from '../types/built-in.js';
import type { Route } from '../types/route.js';
import type { PluginHooks, PluginScreen } from '../types/hooks.js';
import type { Guard, Outcome, PatchOptions, RouteLocation } from '../types/navigation.js';
import type { Query, QueryInput, UrlValue } from '../types/values.js';
import { SET_HIDDEN, SET_ROUTE } from './dom.js';
import { unmasked } from './elements.js';
import { isSamePath } from './paths.js';
import client from './react-client.cjs';

interface Scope {
  readonly route: Route;
  readonly location: RouteLocation;
  /** One token for each component that has unsaved changes. */
  readonly unsaved: Set<object>;
}

export interface ReactView {
  readonly el: HTMLElement;
  [SET_ROUTE](route: Route, onBreak: (error: unknown) => void): void;
  [SET_HIDDEN]?(isHidden: boolean): Element[];
  render(): void;
  remove(): void;
}

const ScopeContext = createContext<Scope | undefined>(undefined);

/** It came with React 19.2. To import it by name would fail with an older one. */
const Activity = Reflect.get(React, 'Activity') as typeof React.Activity | undefined;

/**
 * An effect that lasts while its component is hidden, as it is behind a Suspense fallback. A layout effect does
 * not. Before 19.2, an insertion effect is never cleaned up if its component goes while it is hidden.
 */
const useLastingEffect = Activity ? Reflect.get(React, 'useInsertionEffect') : useEffect;

/** React 18 has no `onUncaughtError`. React 19 would log each error that a boundary catches. */
const needsBoundary = React.version.startsWith('18.');

interface BoundaryProps {
  readonly onError: (error: unknown) => void;
  readonly children: ReactNode;
}

class Boundary extends Component<BoundaryProps> {
  override state = { hasFailed: false };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown) {
    this.props.onError(error);
  }

  override render() {
    return this.state.hasFailed ? null : this.props.children;
  }
}

/** Wraps a React element as a view, for `show` to return to the `outlets` plugin. */
export function reactView(element: ReactNode): ReactView {
  const el = document.createElement('div');
  let root: Root | undefined;
  let scope: Scope | undefined;
  let stopListening: (() => void) | undefined;
  /** Set during `render`, whose errors fail the navigation. */
  let renderErrors: unknown[] | undefined;
  let failRoute: ((error: unknown) => void) | undefined;
  let isBroken = false;
  const onError = (error: unknown) => {
    if (renderErrors) return void renderErrors.push(error);
    if (isBroken || !failRoute) return reportError(error);
    isBroken = true;
    failRoute(error);
  };
  let mode: 'visible' | 'hidden' = 'visible';
  const draw = () => {
    // React would start over, and clear away the view of a child route.
    if (isBroken) return;
    let children: ReactNode = createElement(ScopeContext.Provider, { value: scope }, element);
    if (Activity) children = createElement(Activity, { mode, children });
    root?.render(needsBoundary ? createElement(Boundary, { onError, children }) : children);
  };

  return {
    el,
    [SET_ROUTE](route, onBreak) {
      failRoute = onBreak;
      const unsaved = guardWhileUnsaved(route);
      stopListening = followLocation(route, (location) => {
        scope = { route, location, unsaved };
        draw();
      });
    },
    [SET_HIDDEN](isHidden: boolean) {
      mode = isHidden ? 'hidden' : 'visible';
      if (!Activity) return [];
      // Only React knows where its portals are. They show themselves by being hidden.
      const restyled = findRestyled(() => flushSync(draw));
      return restyled.filter((it) => !el.contains(it) && unmasked(it).style.display === 'none');
    },
    render() {
      mode = 'visible';
      const errors: unknown[] = (renderErrors = []);
      root ??= client.createRoot(el, { onUncaughtError: onError });
      try {
        // Scroll and focus come next, and need the content.
        flushSync(draw);
      } finally {
        renderErrors = undefined;
      }
      if (errors.length) throw errors[0];
    },
    remove() {
      stopListening?.();
      root?.unmount();
      el.remove();
    },
  };
}

/** The elements of the document whose inline style `work` changes. */
function findRestyled(work: () => void): HTMLElement[] {
  const observer = new MutationObserver(() => undefined);
  observer.observe(document, { subtree: true, attributeFilter: ['style'] });
  try {
    work();
    return [...new Set(observer.takeRecords().map(({ target }) => target as HTMLElement))];
  } finally {
    observer.disconnect();
  }
}

/** The route has a guard of ours only while the returned set has a token. Otherwise its own counts. */
function guardWhileUnsaved(route: Route & { preventNavigation?: Guard }): Set<object> {
  const unsaved = new Set<object>();
  let own = route.preventNavigation;
  Object.defineProperty(route, 'preventNavigation', {
    configurable: true,
    get: () => (unsaved.size ? () => true : own),
    set: (guard: Guard) => (own = guard),
  });
  return unsaved;
}

/** Tells of each location that is the route's own, once the before filters have passed it. Returns the undo. */
function followLocation(route: Route, onLocation: (location: RouteLocation) => void): () => void {
  const { router } = route;
  let last = router.location;
  /** The page that the filters are still deciding on, or have refused. */
  let unchecked: string | undefined;
  let isSuspended = false;
  const follow = () => onLocation((last = router.location));
  const followFor = (screen: PluginScreen) => void (screen.route === route && follow());
  // A page that is on its way out keeps its own location, and so its params.
  const followIfOwn = (isActive = false) => {
    const { location } = router;
    const isNews = location.uriFragment !== last.uriFragment;
    if (isSuspended || (isNews && location.uriFragment === unchecked)) return;
    if (isActive || isSamePath(location, last)) follow();
  };
  const events = { suspend: () => (isSuspended = true), resume: () => (isSuspended = false) };
  const listeners: BuiltInListeners = {
    start: ({ routeData }) => void (unchecked = routeData.uriFragment),
    beforeFetch() {
      unchecked = undefined;
      followIfOwn();
    },
    afterMove: (_cause, routing) => followIfOwn(router.currentRoute === route && !routing),
    reuse: followFor,
    refresh: followFor,
  };
  route.on(events);
  follow();
  return pluginHooks(router).listen(listeners);
}

function useScope(): Scope {
  const scope = useContext(ScopeContext);
  if (!scope) {
    throw new Error(
      "Router hooks need a reactView(). Return one from a route's show, with the outlets plugin.",
    );
  }
  return scope;
}

export function useLocation(): RouteLocation {
  return useScope().location;
}

const read = (values: Query, key: string) => (Object.hasOwn(values, key) ? values[key] : undefined);

export function useParam(name: string): Query[string] | undefined {
  return read(useScope().location.params, name);
}

type SetQueryParam = (value: QueryInput[string], options?: PatchOptions) => Promise<Outcome>;

const toText = (value: UrlValue) => (value === null ? value : String(value));

/** A value as the query will give it back. */
function asRead(value: QueryInput[string]): Query[string] | undefined {
  const values = [value].flat().filter((it) => it !== undefined);
  return values.length > 1 ? values.map(toText) : values.map(toText)[0];
}

/** A value of the query, and a function that sets it or, given `undefined`, removes it. */
export function useQueryParam(key: string): [Query[string] | undefined, SetQueryParam] {
  const { route, location } = useScope();
  // The URL may follow only later, and an input that React resets meanwhile loses its caret.
  const [ahead, setAhead] = useState<{ key: string; value: Query[string] | undefined }>();
  const set = useCallback<SetQueryParam>(
    (value, options) => {
      const hooks = pluginHooks(route.router) as PluginHooks & BuiltInHooks;
      const outcome = hooks.setQueryOf(route, { [key]: value }, options);
      const mine = { key, value: asRead(value) };
      setAhead(mine);
      void outcome.then(() => setAhead((latest) => (latest === mine ? undefined : latest)));
      return outcome;
    },
    [route, key],
  );
  return [ahead?.key === key ? ahead.value : read(location.query, key), set];
}

/** Blocks navigation away from this route while `active`. The router's `blocked` event can offer a way out. */
export function useUnsavedChanges(active: boolean): void {
  const { unsaved } = useScope();
  useLastingEffect(() => {
    const token = {};
    if (active) unsaved.add(token);
    return () => void unsaved.delete(token);
  }, [active, unsaved]);
}
