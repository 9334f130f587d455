// Records which guards (`preventNavigation`) have blocked a navigation. If the navigation goes
// ahead later, the app has called the `blocked` event's `retry()`, which means that the user has
// overruled those guards.
import type { Visit } from '../app/model.js';
import type { PluginPage, PluginScreen } from '../types/hooks.js';

/**
 * The routes and routers whose guards have refused. The key is the navigation's list of guards
 * already `asked`, because a retry shares that array with the blocked navigation.
 */
const refusers = /* @__PURE__ */ new WeakMap<readonly object[], Set<unknown>>();

/** Records that the last route or router in `asked` has refused. */
export function noteRefusal(asked: readonly object[]): void {
  refusers.set(asked, new Set(refusers.get(asked)).add(asked.at(-1)));
}

/**
 * Whether the user has agreed to lose the input of a screen (one level of a page) in order to reach
 * `page`. Overruling a router's guard counts for all screens.
 */
export function isGuardOverruled({ route }: PluginScreen, page: PluginPage): boolean {
  const { app, asked } = page as Visit;
  const overruled = refusers.get(asked);
  return (
    !!overruled && (overruled.has(route) || app.owners.some(({ router }) => overruled.has(router)))
  );
}
