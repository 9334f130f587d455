import type { Bag, Open } from './values.js';

/**
 * An app may say here what it has: its `routes`, its `context`, the keys of its `meta` and its `sticky` params.
 * A module adds its own table, or a union of its names, under a key such as `'routes/shop'`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Register {}

type Registered<Key, Fallback> = Key extends keyof Register ? Register[Key] : Fallback;

export type ModuleKey = Extract<keyof Register, `routes/${string}`>;
/** The keys that routes are registered under. */
export type RoutesKey = Extract<keyof Register, 'routes' | `routes/${string}`>;

export type Context = Registered<'context', Open>;
export type StickyParam = Registered<'sticky', never>;
export type Meta = Registered<'meta', Bag>;
