// Warns when a route's `show` returns a string, a view class or a jQuery object. The `outlets`
// plugin, which mounts what `show` returns, accepts only a view or an element.
import type { PluginObserver } from '../../../types/hooks.js';
import { whenSettled } from '../../results.js';
import { routeText } from '../text.js';

export function watchContent(warn: (message: string) => void): PluginObserver {
  const faults = new WeakMap<object, string | undefined>();
  return {
    step(_navigation, { name, pattern, route }) {
      if (!route || (name !== 'show' && name !== 'mount')) return undefined;
      return (result, hasThrown) => {
        if (name === 'show') {
          whenSettled(result, hasThrown, (content) => faults.set(route, findFault(content)));
        } else if (result === false && faults.get(route)) {
          warn(`The show() of ${routeText(pattern)} returns ${faults.get(route)}.`);
        }
      };
    },
  };
}

function findFault(content: unknown): string | undefined {
  const { prototype, jquery, 0: element } = Object(content) as Record<string, Partial<Node>>;
  if (typeof content === 'string') {
    return content && 'a string, which outlets does not mount. Return a view or an element';
  }
  if (typeof content === 'function' && prototype && 'render' in prototype) {
    return 'a view class, which outlets does not mount. Return a new instance of it';
  }
  // A jQuery object that is in the document is fine: `show` has rendered the page itself, and only
  // happens to return the result of a call such as `$('#main').html(…)`.
  if (jquery && element && !element.isConnected) {
    return 'a jQuery object, which outlets does not mount. Return its element, as in $el[0]';
  }
  return undefined;
}
