// Implements `lifetimeOf`: how long the work that a hook has started, such as an HTTP request, is
// still needed.
import type { Load, Screen } from '../app/model.js';
import { tryAndReport } from '../app/owner.js';
import { hasEnded, signalOfScreen } from '../app/screen.js';
import { signalOf } from '../app/work.js';
import type { PluginCall, PluginLifetime } from '../types/hooks.js';

/**
 * The work of a call is needed until its screen (one level of a page) exits or is discarded. The
 * work of an `update` or a refresh is also over when its navigation is cancelled or fails. A
 * router's filter has no screen, so its work is over when its navigation ends.
 */
export function lifetimeOf(call: PluginCall): PluginLifetime {
  const load = call.page as Load;
  const screen = call.screen as Screen | undefined;
  const isRepeat = call.name === 'update' || (call.name === 'fetch' && screen?.phase !== 'loading');
  const navigation = isRepeat ? signalOf(load) : undefined;
  const isOver = () => (screen ? isGone(screen) || !!navigation?.aborted : !!load.outcome);
  return {
    isRepeat,
    isOver,
    onOver(listener) {
      if (isOver()) return listener();
      if (!screen) return void load.waiters.push(() => tryAndReport(load.owner, listener));
      signalOfScreen(screen).addEventListener('abort', listener);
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
