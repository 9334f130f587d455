// Knows which guards the user has overruled by `retry()`.
import type { Visit } from '../app/model.js';
import type { PluginPage, PluginScreen } from '../types/hooks.js';

/** By the list of guards that were asked, which a retry takes over from the navigation that was blocked. */
const refusers = /* @__PURE__ */ new WeakMap<readonly object[], Set<unknown>>();

export function noteRefusal(asked: readonly object[]): void {
  refusers.set(asked, new Set(refusers.get(asked)).add(asked.at(-1)));
}

/** Whether the user has agreed to lose a screen's input on the way to a page. A router's guard speaks for all screens. */
export function isDiscarded({ route }: PluginScreen, page: PluginPage): boolean {
  const { app, asked } = page as Visit;
  const overruled = refusers.get(asked);
  return (
    !!overruled && (overruled.has(route) || app.owners.some(({ router }) => overruled.has(router)))
  );
}
