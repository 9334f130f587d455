// The React integration. `reactView` wraps a React element as a view that the `outlets` plugin can
// mount, and the hooks give its components the route's location and a way to block navigation.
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
  /** Holds one token for each component that has unsaved changes. */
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

/** `Activity` was added in React 19.2. A named import of it would fail with an older version. */
const Activity = Reflect.get(React, 'Activity') as typeof React.Activity | undefined;

/**
 * An effect hook that, unlike `useLayoutEffect`, is not cleaned up when `Activity` or Suspense only
 * hides its component. Before React 19.2, `useInsertionEffect` will not do: it was never cleaned up
 * if its component unmounted while hidden.
 */
const useLastingEffect = Activity ? Reflect.get(React, 'useInsertionEffect') : useEffect;

/**
 * React 18 has no `onUncaughtError`, so it needs an error boundary. React 19 gets no boundary,
 * because it would log each error that one catches.
 */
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

/** Wraps a React element as a view. Return it from a route's `show`, and `outlets` mounts it. */
export function reactView(element: ReactNode): ReactView {
  const el = document.createElement('div');
  let root: Root | undefined;
  let scope: Scope | undefined;
  let stopListening: (() => void) | undefined;
  /** Collects errors during `render()`, which throws the first to fail the navigation. */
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
    // After a crash, React would rebuild the content of `el`, and so remove a child route's view.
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
      // React has no API that lists a tree's portals. But it hides them with `display: none`, so
      // they are the elements outside `el` that get that style during this render.
      const restyled = findRestyled(() => flushSync(draw));
      return restyled.filter((it) => !el.contains(it) && unmasked(it).style.display === 'none');
    },
    render() {
      mode = 'visible';
      const errors: unknown[] = (renderErrors = []);
      root ??= client.createRoot(el, { onUncaughtError: onError });
      try {
        // Render synchronously, because the router sets the scroll position and the focus next.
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

/** Calls `work`, and returns the elements in the document whose inline style it has changed. */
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

/**
 * Returns a set for the tokens of `useUnsavedChanges`. While the set is not empty, the route's
 * `preventNavigation` blocks every navigation. Otherwise the route's own guard applies.
 */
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

/**
 * Calls `onLocation` now, and whenever the location of this route's own page changes. A new URL is
 * reported only once the before filters have passed it. Returns a function that stops listening.
 */
function followLocation(route: Route, onLocation: (location: RouteLocation) => void): () => void {
  const { router } = route;
  let last = router.location;
  /** The URL whose before filters are still running, or have refused it. */
  let unchecked: string | undefined;
  let isSuspended = false;
  const follow = () => onLocation((last = router.location));
  const followFor = (screen: PluginScreen) => void (screen.route === route && follow());
  // Follow the router's location only if it belongs to this route. A page that is being left goes
  // on seeing its old location, so that it does not re-render with the next page's params.
  const followIfOwn = (isActive = false) => {
    const { location } = router;
    const isNewUrl = location.uriFragment !== last.uriFragment;
    if (isSuspended || (isNewUrl && location.uriFragment === unchecked)) return;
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

/** Returns a value as it will be read back from the URL's query: `7` and `[7]` become `'7'`. */
function asRead(value: QueryInput[string]): Query[string] | undefined {
  const values = [value].flat().filter((it) => it !== undefined);
  return values.length > 1 ? values.map(toText) : values.map(toText)[0];
}

/** Returns the value of a query key, and a setter for it. Setting `undefined` removes the key. */
export function useQueryParam(key: string): [Query[string] | undefined, SetQueryParam] {
  const { route, location } = useScope();
  // The value that was just set, which is returned until the URL has caught up. Otherwise React
  // would reset a controlled input to the old value meanwhile, and the input would lose its caret
  // position.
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

/**
 * Blocks navigation away from this route while `active` is true. Listen for the router's `blocked`
 * event to ask the user, and retry.
 */
export function useUnsavedChanges(active: boolean): void {
  const { unsaved } = useScope();
  useLastingEffect(() => {
    const token = {};
    if (active) unsaved.add(token);
    return () => void unsaved.delete(token);
  }, [active, unsaved]);
}
