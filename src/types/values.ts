// The plain values that pass between an app and the router.

/**
 * `any`, for a value whose shape only the app knows. Backbone's own typings use `any` there too.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Open = any;

/** An object with any keys and values. */
export type Bag = Record<string, Open>;

/** A parsed query string. `a=1&a=2` becomes an array, and a bare `a` becomes `null`. */
export type Query = Record<string, string | null | (string | null)[]>;

export type UrlValue = string | number | boolean | bigint | null | undefined;

export type QueryInput = Record<string, UrlValue | readonly UrlValue[]>;

/**
 * What `setQuery` accepts: an object, a query string, `URLSearchParams` or `FormData`. The last two
 * are typed by their `getAll` method, so that this compiles without the DOM types.
 */
export type QueryPatch = QueryInput | string | { getAll(key: string): unknown[] };

/** Decoded params. An absent param is `null`, and a list param such as `?id*=:ids` is an array. */
export type RawParams = Query;

/** A place to navigate to, given by a route's name and the values for its URL. */
export interface NamedTarget {
  name: string;
  params?: QueryInput;
  query?: QueryInput;
  hash?: string;
}

/**
 * A target without a name, which means the current route. Params that you omit stay as they are.
 */
export interface CurrentTarget extends Omit<NamedTarget, 'name'> {
  name?: never;
}

export type AnyTarget = string | NamedTarget | CurrentTarget;

/** A value, or a method that returns it, as is usual in Backbone. */
export type Result<T> = T | (() => T);
