// The types of what an app writes in `routes`, and of the hooks that a route can define.
import type { Events } from 'backbone';
import type { Filter, RouteData, RouteMatch } from './navigation.js';
import type { Meta } from './register.js';
import type { AnyTarget, Bag, Open, Result } from './values.js';

/**
 * The methods that the router calls on a route. The router waits for a promise that one returns.
 */
export interface RouteHooks<Data = RouteData> {
  /** Loads the page's data, while the previous page is still on screen. */
  fetch?(routeData: Data): unknown;
  /** Renders the page, after `fetch` has finished. */
  show?(routeData: Data): unknown;
  /** Called instead of `fetch` and `show` when the route stays on screen for a new URL. */
  update?(routeData: Data): unknown;
  /** Cleans up when the route is left. It is called exactly once, and only if `show` was called. */
  exit?(): unknown;
  /** Handles an error of this route or of one nested in it. Throw to pass the error on. */
  error?(error: Open, routeData: Data): unknown;
}

/** A route instance, as the router and plugins see it. */
export interface RouteLike extends RouteHooks, Events, Bag {
  filters?: Result<readonly Filter[]>;
}

export type RouteClass = new (options: { router: Open }) => object;

/** A Backbone handler: a function, or the name of a method of the router. */
export type PlainHandler = string | ((...args: Open[]) => unknown);

/**
 * The part of a Standard Schema (https://standardschema.dev), such as Zod's, that the router uses.
 */
export interface StandardSchema {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/** Validates and converts a route's params or query: a schema, or a function of the raw values. */
export type Parser = StandardSchema | ((values: Bag) => unknown);

/**
 * A route with options. It needs exactly one of `route`, `load`, `element` and `redirect`, unless
 * it has `children`.
 */
export interface DefinitionObject {
  /** The name for `visit({ name })`, `href({ name })` and the `route:<name>` event. */
  name?: string;
  route?: RouteClass | PlainHandler;
  /** Loads the Route class when it is first needed: `() => import('./post.js')`. */
  load?: () => PromiseLike<RouteClass | { default: RouteClass }>;
  /** The tag name of a custom element, which the `outlets` plugin mounts as the page. */
  element?: string;
  /** Where to go instead of this URL. A target with a `name` inherits the params. */
  redirect?: AnyTarget | ((match: RouteMatch) => AnyTarget);
  /**
   * Nested routes, with patterns relative to this one. If you pass a function, it is called to load
   * them the first time that a URL under this route is needed.
   */
  children?: Routes | (() => PromiseLike<Routes | { default: Routes }>);
  /**
   * A RegExp for each param that the whole value must match. If it does not, the next route is
   * tried.
   */
  constraints?: Record<string, RegExp>;
  /** Parses the params before the route's hooks receive them. */
  params?: Parser;
  /** Parses the query before the route's hooks receive it. */
  query?: Parser;
  /** Your own data about the route, which hooks and filters read from `transition.meta`. */
  meta?: Meta;
}

export type Definition = RouteClass | PlainHandler | DefinitionObject;

/** A map from URL patterns, such as `posts/:id`, to routes. The first pattern that matches wins. */
export interface Routes {
  readonly [pattern: string]: Definition;
}

/** The argument of `router.onNavigate`. `linked` is the Route class that matched the URL. */
export interface Linked {
  linked: RouteClass;
  params?: Bag;
  query?: Bag;
  uriFragment?: string;
}
