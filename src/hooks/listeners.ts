// Adds the listeners of a plugin to its router.
import { contain } from '../app/calls.js';
import type { App, Load, Owner } from '../app/model.js';
import { listenersOf } from '../app/owner.js';
import { OWNER } from '../backbone/membership.js';
import type { BuiltInListeners } from '../types/built-in.js';
import type { PluginPage } from '../types/hooks.js';
import { callIfFunction } from './returned.js';
import { PLUGIN_HOST } from './host.js';

const plugins = /* @__PURE__ */ new WeakMap<BuiltInListeners, unknown>();

/** For a router that is installing its plugins, and so has joined its history. */
export const ownerBehind = (router: object): Owner => (router as { [OWNER]: Owner })[OWNER];

/** Returns a function that removes them. */
export function listen(owner: Owner, listeners: BuiltInListeners): () => void {
  const { app } = owner;
  app.pluginHost ??= PLUGIN_HOST;
  if (listeners.beforeRouterWork) app.beforeRouterWork = () => beginRouterWork(app);
  plugins.set(listeners, owner.installing);
  owner.listeners = [...owner.listeners, listeners];
  return () => void (owner.listeners = owner.listeners.filter((other) => other !== listeners));
}

/** Calls every `beforeRouterWork` listener. Returns a function that calls what they returned, last first. */
function beginRouterWork({ owners }: App): () => void {
  const ends: unknown[] = [];
  for (const { listeners } of owners) {
    for (const it of listeners) {
      if (it.beforeRouterWork) ends.unshift(contain(() => it.beforeRouterWork?.(), console.error));
    }
  }
  return () => ends.forEach((end) => contain(() => callIfFunction(end), console.error));
}

/** Listeners of one kind do the same job. Those that name none are of the kind of their plugin. */
export const kindOf = (listeners: BuiltInListeners): unknown =>
  listeners.kind ?? plugins.get(listeners) ?? listeners;

/** The listeners of a kind that serve a page. */
export const findListeners = (page: PluginPage, kind: string): BuiltInListeners | undefined =>
  listenersOf((page as Load).owner).find((it) => it.kind === kind);

/** Whether any router of a page's history has listeners of a kind. */
export const hasListeners = (page: PluginPage, kind: string): boolean =>
  (page as Load).app.owners.some(({ listeners }) => listeners.some((it) => it.kind === kind));
