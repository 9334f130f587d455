// How the plugins that build on `outlets` find it.
import { findListeners, hasListeners } from '../../hooks/listeners.js';
import type { BuiltInListeners } from '../../types/built-in.js';
import type { PluginPage } from '../../types/hooks.js';
import type { Shelf } from './shelf.js';

export type OutletListeners = BuiltInListeners & { readonly shelf: Shelf };

/** That of the outlets which serve a page: its router's, or else the shell's. */
export const shelfFor = (page: PluginPage): Shelf | undefined =>
  (findListeners(page, 'outlets') as OutletListeners | undefined)?.shelf;

/** Plugins come in any order, so this cannot be told until a page loads. */
export function requireOutlets(plugin: string, page: PluginPage): void {
  if (hasListeners(page, 'outlets')) return;
  throw new Error(`${plugin}() needs the outlets plugin. Add it.`);
}
