// Lets the plugins that depend on the `outlets` plugin, `keep` and `skeletons`, find it.
import { findListeners, hasListeners } from '../../hooks/listeners.js';
import type { BuiltInListeners } from '../../types/built-in.js';
import type { PluginPage } from '../../types/hooks.js';
import type { Shelf } from './shelf.js';

export type OutletListeners = BuiltInListeners & { readonly shelf: Shelf };

/**
 * Returns the `Shelf` (the store of mounted and hidden views) of the `outlets` plugin that mounts
 * `page`. That plugin is on the page's own router, or else on the router with `shell()`.
 */
export const shelfFor = (page: PluginPage): Shelf | undefined =>
  (findListeners(page, 'outlets') as OutletListeners | undefined)?.shelf;

/**
 * Throws if no `outlets` plugin applies to `page`. Plugins may be installed in any order, so this
 * can be checked only once a page loads.
 */
export function requireOutlets(plugin: string, page: PluginPage): void {
  if (hasListeners(page, 'outlets')) return;
  throw new Error(`${plugin}() needs the outlets plugin. Add it.`);
}
