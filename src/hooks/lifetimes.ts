// Implements `lifetimeOf`: how long the work that a hook has started, such as an HTTP request, is
// still needed.
import type { Load, Screen } from '../app/model.js';
import { hasEnded, signalOfScreen } from '../app/screen.js';
import { signalOf } from '../app/work.js';
import type { PluginCall, PluginLifetime } from '../types/hooks.js';

/**
 * The work of a call is needed until its screen (one level of a page) exits or is discarded. The
 * work of an `update`, a refresh or a router's filter is also over when its navigation is cancelled
 * or fails.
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

/**
 * Whether a screen has ended. The screen of a handler function, which has no Route instance, also
 * counts as ended once a plugin has suspended (hidden) it, because the next handler renders over
 * its content.
 */
const isGone = (screen: Screen): boolean =>
  hasEnded(screen) || (!screen.route && screen.phase === 'suspended');
