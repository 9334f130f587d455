// Tells a plugin which work is a page's, and for how long that work matters.
import type { Load, Screen } from '../app/model.js';
import { hasEnded, signalOfScreen } from '../app/screen.js';
import { signalOf } from '../app/work.js';
import type { PluginCall } from '../types/built-in.js';
import type { PluginScreen } from '../types/hooks.js';
import { ownerBehind } from './listeners.js';

export interface Lifetime {
  isOver(): boolean;
  /** Calls the listener when its screen or its navigation ends. To add the same listener again does nothing. */
  onOver(listener: () => void): void;
}

/** Whether it is an `update`, or the `fetch` of a refresh. */
export const isRepeatCall = ({ name, screen }: PluginCall): boolean =>
  name === 'update' || (name === 'fetch' && (screen as Screen).phase !== 'loading');

/** A call matters until its screen ends. An `update` or a refresh also ends if its navigation is cut short. */
export function lifetimeOf(call: PluginCall): Lifetime {
  const screen = call.screen as Screen;
  const navigation = isRepeatCall(call) ? signalOf(call.page as Load) : undefined;
  // Stack mode retains a plain handler's screen too, but has no view of it to keep apart.
  const isCovered = () => !screen.route && screen.phase === 'suspended';
  return {
    isOver: () => hasEnded(screen) || isCovered() || !!navigation?.aborted,
    onOver(listener) {
      signalOfScreen(screen).addEventListener('abort', listener);
      navigation?.addEventListener('abort', listener);
    },
  };
}

/** What `ready` gives for each parent of a screen. To read `route.ready` could start a `fetch`. */
export function readyAbove(screen: PluginScreen): Promise<unknown>[] {
  const { parent } = screen as Screen;
  return parent?.ready ? [parent.ready, ...readyAbove(parent)] : [];
}

/** Has `suspendCause` called around the work of every router of this history. Returns the undo. */
export function beforeRouterWork(router: object, suspendCause: () => () => void): () => void {
  const { app } = ownerBehind(router);
  app.beforeRouterWork = suspendCause;
  return () => {
    const isNeeded = app.owners.some(({ listeners }) => listeners.some((it) => it.aroundCall));
    if (!isNeeded) app.beforeRouterWork = undefined;
  };
}
