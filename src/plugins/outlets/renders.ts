// Detects when a view re-renders, because that would remove the views of its child routes.
import { Patches } from '../patches.js';
import type { View } from './views.js';

type RenderMethod = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Calls `before` ahead of a Marionette render, `$el.html(…)` or `$el.empty()`. Calls `after` after
 * any change to the view's DOM. Returns a function that stops watching.
 */
export function watchRenders(view: View, before: () => void, after: () => void): () => void {
  const observer = new MutationObserver(after);
  observer.observe(view.el, { childList: true, subtree: true });
  // Marionette destroys the views in a view's regions as it re-renders, so `before` has to run
  // ahead of that.
  const events = view as { on?: RenderMethod; off?: RenderMethod };
  events.on?.('before:render', before);
  events.on?.('render', after);

  // `$el.html()` and `$el.empty()` remove the jQuery event handlers of all that they take out, so
  // both are wrapped. Wrapping `render` would not do: apps often bind it early, as in
  // `listenTo(model, 'change', this.render)`.
  const $el = view.$el as Record<string, RenderMethod | undefined> | undefined;
  const undos = ['html', 'empty'].map((name) => {
    const draw = $el?.[name];
    if (!draw || Object.hasOwn($el, name)) return undefined;
    $el[name] = function (...args) {
      if (name === 'empty' || args.length) before();
      const result = draw.apply(this, args);
      if (!view.triggerMethod) after();
      return result;
    };
    return () => delete $el[name];
  });

  // A Marionette 2 layout empties its regions even before `before:render`, in this private method.
  const patches = new Patches();
  patches.add(view, '_reInitializeRegions', (reset) => (before(), reset()));

  return () => {
    patches.undoAll();
    observer.disconnect();
    events.off?.('before:render', before);
    events.off?.('render', after);
    for (const undo of undos) undo?.();
  };
}
