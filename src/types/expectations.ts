// Computes the type of `routeData` (the argument of a route's hooks) from the route's type
// argument, as in `class PostRoute extends Route<{ pattern: 'posts/:id' }>`.
import type { Parser } from './definitions.js';
import type { TransitionInfo } from './navigation.js';
import type { Flatten, Params } from './patterns.js';
import type { Bag } from './values.js';

/** What a route can declare about itself, in `Route<{ … }>` or `Route.expects<{ … }>()`. */
export interface Expectations {
  /**
   * The part of the URL pattern that the route reads params from, such as `'posts/:id'`. Using the
   * route at a pattern that lacks one of those params is a compile error.
   */
  pattern?: string;
  /** The type of the parsed params, or `typeof` the schema or function that parses them. */
  params?: Parser | object;
  /** The type of the parsed query, or `typeof` the schema or function that parses it. */
  query?: Parser | object;
  /** The properties that the route's hooks add to `routeData`, such as `{ post: Post }`. */
  data?: object;
  /**
   * The parent route's type, as an instance or a class. Its params, query and data are inherited.
   */
  parent?: object;
}

type Parsed<Given> = Given extends {
  readonly '~standard': { readonly types?: { readonly output: infer Output } | undefined };
}
  ? Output
  : Given extends (values: never) => infer Output
    ? Awaited<Output>
    : Given;

type InstanceOf<Given> = Given extends abstract new (...args: never) => infer Instance
  ? Instance
  : Given;

export type ParentIn<Expected, Fallback> = Expected extends { parent: infer Parent }
  ? InstanceOf<Parent>
  : Fallback;

/** The parent route's `Expectations`, or `unknown` if there is no parent or it declares none. */
type Above<Expected> =
  ParentIn<Expected, unknown> extends { readonly '~expects': infer Its } ? Its : unknown;

/** The params that the URL pattern must provide, for this route and all its ancestors. */
export type NeededBy<Expected> = unknown extends Expected
  ? unknown
  : (Expected extends { pattern: infer Pattern extends string } ? Params<Pattern> : unknown) &
      NeededBy<Above<Expected>>;

type ParamsOf<Expected> = unknown extends Expected
  ? unknown
  : Expected extends { params: infer Given }
    ? Parsed<Given> & Omit<ParamsOf<Above<Expected>>, keyof Parsed<Given>>
    : (
          Expected extends { pattern: infer Pattern extends string } ? Params<Pattern> : unknown
        ) extends infer Own
      ? ParamsOf<Above<Expected>> & Omit<Own, keyof ParamsOf<Above<Expected>>>
      : never;

type QueryOf<Expected> = unknown extends Expected
  ? Bag
  : Expected extends { query: infer Given }
    ? Parsed<Given>
    : QueryOf<Above<Expected>>;

type AttachedBy<Expected> = unknown extends Expected
  ? unknown
  : (Expected extends { data: infer Data } ? Data : unknown) & AttachedBy<Above<Expected>>;

export type RouteDataOf<Expected> = AttachedBy<Expected> & {
  params: [keyof ParamsOf<Expected>] extends [never]
    ? Expected extends { pattern: string }
      ? object
      : Bag
    : Flatten<ParamsOf<Expected>>;
  query: QueryOf<Expected>;
  uriFragment: string;
  readonly transition: TransitionInfo;
};
