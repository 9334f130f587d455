// Warns when a refresh cannot reach the view: the route's `fetch` has created new models, while the
// view still holds the old ones and does not listen for `refresh`.
import type { PluginObserver } from '../../../types/hooks.js';
import type { Bag } from '../../../types/values.js';
import { whenSettled } from '../../results.js';
import { routeText } from '../text.js';

interface Shown {
  readonly view: WeakRef<Bag>;
  /** The objects from the route data that the view holds, each with its key in the route data. */
  readonly held: [key: string, value: WeakRef<object>][];
}

const URL_KEYS = ['params', 'query'];

const listens = (it: Bag | undefined): boolean =>
  !!(it?.onRefresh ?? (it?._events as Bag | undefined)?.refresh);

export function watchRefreshes(warn: (message: string) => void): PluginObserver {
  const shown = new WeakMap<object, Shown>();
  let refetched: { id: number; route: Bag; pattern: string | RegExp | undefined }[] = [];
  return {
    step({ id }, { name, route, pattern }) {
      if (name === 'fetch' && route && shown.has(route)) refetched.push({ id, route, pattern });
      if (name !== 'show' || !route) return undefined;
      return (result, hasThrown) =>
        whenSettled(result, hasThrown, (view) => {
          if ((view as Bag | undefined)?.el) {
            shown.set(route, describeView(view as Bag, route.routeData as Bag));
          }
        });
    },
    end({ id }, { status, routeData }) {
      const due = refetched.filter((it) => it.id === id && status === 'completed');
      refetched = refetched.filter((it) => it.id !== id);
      for (const { route, pattern } of due) {
        const { view, held } = shown.get(route) as Shown;
        const isReplaced = ([key, value]: Shown['held'][0]) =>
          !!routeData?.[key] && routeData[key] !== value.deref();
        if (!held.length || !held.every(isReplaced) || listens(route) || listens(view.deref())) {
          continue;
        }
        warn(
          `A refresh of ${routeText(pattern)} has changed nothing that its view holds. Let fetch() reuse its model, or have the view listen for "refresh".`,
        );
      }
    },
  };
}

function describeView(view: Bag, routeData: Bag): Shown {
  const given: unknown[] = [
    ...Object.values<unknown>(view),
    ...Object.values<unknown>(Object(view.options) as Bag),
  ];
  const held = Object.entries<unknown>(routeData)
    .filter(
      ([key, value]) => !URL_KEYS.includes(key) && Object(value) === value && given.includes(value),
    )
    .map(([key, value]): Shown['held'][0] => [key, new WeakRef(value as object)]);
  return { view: new WeakRef(view), held };
}
