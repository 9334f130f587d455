import {
  createContext,
  createElement,
  useCallback,
  useContext,
  useLayoutEffect,
  type ReactNode,
} from 'react';
import { flushSync } from 'react-dom';
import { createRoot, type Root } from 'react-dom/client';
import { pluginHooks } from '../router.js';
import type { Route, Router } from '../types/classes.js';
import type {
  Guard,
  Outcome,
  PatchOptions,
  Query,
  QueryInput,
  RouteLocation,
} from '../types/navigation.js';
import { SET_ROUTE } from './dom.js';
import { isSamePath } from './paths.js';

interface Scope {
  readonly router: Router;
  readonly location: RouteLocation;
  /** One token for each component that has unsaved changes. */
  readonly unsaved: Set<object>;
}

export interface ReactView {
  readonly el: HTMLElement;
  [SET_ROUTE](route: Route): void;
  render(): void;
  remove(): void;
}

const ScopeContext = createContext<Scope | undefined>(undefined);

/** Wraps a React element as a view, for `show` to return to the `outlets` plugin. */
export function reactView(element: ReactNode): ReactView {
  const el = document.createElement('div');
  let root: Root | undefined;
  let scope: Scope | undefined;
  let stopListening: (() => void) | undefined;
  const draw = () => root?.render(createElement(ScopeContext.Provider, { value: scope }, element));

  return {
    el,
    [SET_ROUTE](route: Route & { preventNavigation?: Guard }) {
      const { router, preventNavigation: ownGuard } = route;
      const unsaved = new Set<object>();
      const follow = () => {
        scope = { router, location: router.location, unsaved };
        draw();
      };
      follow();
      route.preventNavigation = (to) =>
        unsaved.size > 0 || (typeof ownGuard === 'function' ? ownGuard.call(route, to) : ownGuard);
      stopListening = pluginHooks(router).listen({
        // A page that is on its way out keeps its own location, and so its params.
        afterMove(_cause, routing) {
          const isActive = router.currentRoute === route && !routing;
          if (isActive || (scope && isSamePath(router.location, scope.location))) follow();
        },
        reuse(screen) {
          if (screen.route === route) follow();
        },
      });
    },
    render() {
      root ??= createRoot(el);
      // Scroll and focus come next, and need the content.
      flushSync(draw);
    },
    remove() {
      stopListening?.();
      root?.unmount();
      el.remove();
    },
  };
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

/** A value of the query, and a function that sets it or, given `undefined`, removes it. */
export function useQueryParam(key: string): [Query[string] | undefined, SetQueryParam] {
  const { router, location } = useScope();
  const set = useCallback<SetQueryParam>(
    (value, options) => router.setQuery({ [key]: value }, options),
    [router, key],
  );
  return [read(location.query, key), set];
}

/** Blocks navigation away from this route while `active`. The router's `blocked` event can offer a way out. */
export function useUnsavedChanges(active: boolean): void {
  const { unsaved } = useScope();
  useLayoutEffect(() => {
    const token = {};
    if (active) unsaved.add(token);
    return () => void unsaved.delete(token);
  }, [active, unsaved]);
}
