// Notices when a view draws itself again, which would take the views of its child routes with it.
import { Patches } from '../patches.js';
import type { View } from './views.js';

type RenderMethod = (this: unknown, ...args: unknown[]) => unknown;

/** `before` is called where a render can be foreseen, and `after` for any change. Returns the undo. */
export function watchRenders(view: View, before: () => void, after: () => void): () => void {
  const observer = new MutationObserver(after);
  observer.observe(view.el, { childList: true, subtree: true });
  // Marionette empties its regions before it draws.
  const events = view as { on?: RenderMethod; off?: RenderMethod };
  events.on?.('before:render', before);
  events.on?.('render', after);

  // jQuery strips the events of all that it takes out, and `render` is often bound beyond our reach.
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

  // A layout of Marionette 2 empties them even before `before:render`.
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
