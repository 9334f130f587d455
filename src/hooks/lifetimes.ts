// Tells a plugin for how long the work that a hook has begun is still wanted.
import type { Load, Screen } from '../app/model.js';
import { hasEnded, signalOfScreen } from '../app/screen.js';
import { signalOf } from '../app/work.js';
import type { PluginCall, PluginLifetime } from '../types/hooks.js';

/**
 * The work of a call is wanted until its level exits or is discarded. The work of an `update`, of a
 * refresh and of a router's filter is also over when its navigation is cancelled or fails.
 */
export function lifetimeOf(call: PluginCall): PluginLifetime {
  const screen = call.screen as Screen | undefined;
  const isRepeat = call.name === 'update' || (call.name === 'fetch' && screen?.phase !== 'loading');
  const navigation = isRepeat || !screen ? signalOf(call.page as Load) : undefined;
  return {
    isRepeat,
    isOver: () => (!!screen && isGone(screen)) || !!navigation?.aborted,
    onOver(listener) {
      if (screen) signalOfScreen(screen).addEventListener('abort', listener);
      navigation?.addEventListener('abort', listener);
    },
  };
}

/** Stack mode suspends a plain handler's level too, but the next handler draws over its content. */
const isGone = (screen: Screen): boolean =>
  hasEnded(screen) || (!screen.route && screen.phase === 'suspended');
