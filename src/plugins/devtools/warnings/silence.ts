// Warns of a `navigate(url)` without `trigger` that a guard (`preventNavigation`) blocks, or that
// skips the URL's before filters. An app usually renders the page itself after such a call, so the
// page appears although the guard has refused, or no filter has run.
import { wouldFilter } from '../../../hooks/inspection.js';
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginHooks, PluginObserver } from '../../../types/hooks.js';
import { shorten } from '../text.js';

const WAY_OUT = 'Pass { trigger: true } and let the route draw the page.';

export function watchUntriggered(
  hooks: PluginHooks & BuiltInHooks,
  warn: (message: string, key: string) => void,
): PluginObserver {
  return {
    end(navigation, { status }) {
      if (!hooks.isSilent(navigation)) return;
      const { uriFragment, cause } = navigation;
      const call = `navigate("${shorten(uriFragment)}") without trigger`;
      if (status === 'blocked') {
        warn(
          `A guard has refused ${call}, but cannot stop the code that follows it. ${WAY_OUT}`,
          'refused',
        );
      } else if (status === 'completed' && cause === 'push' && wouldFilter(hooks, uriFragment)) {
        warn(`${call} runs no filter, although that page has some. ${WAY_OUT}`, 'unfiltered');
      }
    },
  };
}
