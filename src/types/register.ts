import type { Bag, Open } from './values.js';

/** An app may say here what it has: its `routes`, its `context`, the keys of its `meta` and its `sticky` params. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Register {}

type Registered<Key, Fallback> = Key extends keyof Register ? Register[Key] : Fallback;

export type RegisteredRoutes = Registered<'routes', unknown>;
export type Context = Registered<'context', Open>;
export type StickyParam = Registered<'sticky', never>;
export type Meta = Registered<'meta', Bag>;
