import type { Events } from 'backbone';
import type { Filter, RouteData, RouteMatch } from './navigation.js';
import type { Meta } from './register.js';
import type { AnyTarget, Bag, Open, Result } from './values.js';

/** What the pipeline calls on a route. */
export interface RouteHooks<Data = RouteData> {
  fetch?(routeData: Data): unknown;
  show?(routeData: Data): unknown;
  update?(routeData: Data): unknown;
  exit?(): unknown;
  error?(error: Open, routeData: Data): unknown;
}

/** A route, as the machinery and plugins see it. */
export interface RouteLike extends RouteHooks, Events, Bag {
  filters?: Result<readonly Filter[]>;
}

export type RouteClass = new (options: { router: Open }) => object;

/** A Backbone handler: a function, or the name of a method of the router. */
export type PlainHandler = string | ((...args: Open[]) => unknown);

/** The part of https://standardschema.dev that parsing needs. */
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

export type Parser = StandardSchema | ((values: Bag) => unknown);

export interface DefinitionObject {
  name?: string;
  route?: RouteClass | PlainHandler;
  load?: () => PromiseLike<RouteClass | { default: RouteClass }>;
  /** The tag of a custom element, for the `outlets` plugin to mount. */
  element?: string;
  redirect?: AnyTarget | ((match: RouteMatch) => AnyTarget);
  /** A function loads them when a URL first falls under this route. */
  children?: Routes | (() => PromiseLike<Routes | { default: Routes }>);
  constraints?: Record<string, RegExp>;
  params?: Parser;
  query?: Parser;
  meta?: Meta;
}

export type Definition = RouteClass | PlainHandler | DefinitionObject;

export interface Routes {
  readonly [pattern: string]: Definition;
}

/** What `onNavigate` is given. */
export interface Linked {
  linked: RouteClass;
  params?: Bag;
  query?: Bag;
  uriFragment?: string;
}
