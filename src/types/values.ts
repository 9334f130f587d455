// The plain values that pass between an app and the router.

/** A value whose shape only the app knows. Backbone's own typings leave these open too. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Open = any;

export type Bag = Record<string, Open>;

/** A query as read from a URL: `a=1&a=2` is a list, and a bare `a` is `null`. */
export type Query = Record<string, string | null | (string | null)[]>;

export type UrlValue = string | number | boolean | bigint | null | undefined;

export type QueryInput = Record<string, UrlValue | readonly UrlValue[]>;

/** The last stands for `URLSearchParams` and `FormData`, whose types a program without the DOM lacks. */
export type QueryPatch = QueryInput | string | { getAll(key: string): unknown[] };

/** Decoded params: `null` for an absent one, and a list for `?id*=:ids`. */
export type RawParams = Query;

export interface NamedTarget {
  name: string;
  params?: QueryInput;
  query?: QueryInput;
  hash?: string;
}

/** The current route, with the current params for those that it lacks. */
export interface CurrentTarget extends Omit<NamedTarget, 'name'> {
  name?: never;
}

export type AnyTarget = string | NamedTarget | CurrentTarget;

/** A value, or a method that returns it, as is usual in Backbone. */
export type Result<T> = T | (() => T);
