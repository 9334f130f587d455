// The `Register` interface, which an app augments to type its routes, and the types read from it.
import type { Bag, Open } from './values.js';

/**
 * Add to this interface, inside `declare module 'backbone.vagus'`, to have these checked throughout
 * your app. Every key is optional.
 * - `routes`: `typeof` your routes table, for route names and their params.
 * - `context`: the type of the router's `context` option.
 * - `meta`: the type of a route definition's `meta`.
 * - `sticky`: the names of the params that the `sticky` plugin fills in.
 * - `'routes/shop'`, or any key that starts with `routes/`: the table of one module of your app, or
 *   a union of its route names.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Register {}

type Registered<Key, Fallback> = Key extends keyof Register ? Register[Key] : Fallback;

export type ModuleKey = Extract<keyof Register, `routes/${string}`>;
/** The keys of `Register` under which the app has declared routes. */
export type RoutesKey = Extract<keyof Register, 'routes' | `routes/${string}`>;

export type Context = Registered<'context', Open>;
export type StickyParam = Registered<'sticky', never>;
export type Meta = Registered<'meta', Bag>;
