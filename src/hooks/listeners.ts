// Adds a plugin's listeners to a router, and finds listeners by their `kind`.
import { contain } from '../app/calls.js';
import type { App, Load, Owner } from '../app/model.js';
import { listenersOf } from '../app/owner.js';
import { OWNER } from '../backbone/membership.js';
import type { BuiltInListeners } from '../types/built-in.js';
import type { PluginPage } from '../types/hooks.js';
import { callIfFunction } from './returned.js';
import { PLUGIN_HOST } from './host.js';

/** The plugin that added each set of listeners. */
const plugins = /* @__PURE__ */ new WeakMap<BuiltInListeners, unknown>();

/** Returns a router's internal state, which exists by the time its plugins are installed. */
export const ownerBehind = (router: object): Owner => (router as { [OWNER]: Owner })[OWNER];

/** Adds listeners to a router. Returns a function that removes them. */
export function listen(owner: Owner, listeners: BuiltInListeners): () => void {
  const { app } = owner;
  app.pluginHost ??= PLUGIN_HOST;
  if (listeners.beforeRouterWork) app.beforeRouterWork = () => beginRouterWork(app);
  plugins.set(listeners, owner.installing);
  owner.listeners = [...owner.listeners, listeners];
  return () => void (owner.listeners = owner.listeners.filter((other) => other !== listeners));
}

/**
 * Calls every `beforeRouterWork` listener. Returns a function that calls the functions that they
 * returned, in reverse order.
 */
function beginRouterWork({ owners }: App): () => void {
  const ends: unknown[] = [];
  for (const { listeners } of owners) {
    for (const it of listeners) {
      if (it.beforeRouterWork) ends.unshift(contain(() => it.beforeRouterWork?.(), console.error));
    }
  }
  return () => ends.forEach((end) => contain(() => callIfFunction(end), console.error));
}

/**
 * Returns a key that is equal for listeners that do the same job: their `kind`, or else the plugin
 * that added them.
 */
export const kindOf = (listeners: BuiltInListeners): unknown =>
  listeners.kind ?? plugins.get(listeners) ?? listeners;

/**
 * Returns the listeners of this `kind` on the router of `page`, or else those that the `shell`
 * plugin shares with that router.
 */
export const findListeners = (page: PluginPage, kind: string): BuiltInListeners | undefined =>
  listenersOf((page as Load).owner).find((it) => it.kind === kind);

/** Whether any router on the same history as `page` has listeners of this `kind`. */
export const hasListeners = (page: PluginPage, kind: string): boolean =>
  (page as Load).app.owners.some(({ listeners }) => listeners.some((it) => it.kind === kind));
