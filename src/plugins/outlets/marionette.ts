// All that depends on the version of Marionette. From version 3 on, a view tells its state through methods.
import type { Bag } from '../../types/values.js';

/** The little that no version has a public way for. */
interface Internals {
  _isAttached?: boolean;
  _isRendered?: boolean;
  _getNestedViews?(): Bag[];
}

type MaybeMarionette = Bag & Internals & { triggerMethod?(event: string, view: unknown): unknown };

const isVersion2 = (view: MaybeMarionette): boolean =>
  typeof view.isDestroyed === 'boolean' && !!view.triggerMethod;

export const isMarionetteView = (view: MaybeMarionette): boolean =>
  'supportsDestroyLifecycle' in view || isVersion2(view);

/** Another kind of view may have a member of that name, with a meaning of its own. */
function readState(
  view: MaybeMarionette,
  name: 'isRendered' | 'isAttached' | 'isDestroyed',
): boolean {
  const state: unknown = isMarionetteView(view) && view[name];
  return !!(typeof state === 'function' ? state.call(view) : state);
}

/** A plain Backbone view has only the flag, if a region has rendered it. */
export const isRendered = (view: MaybeMarionette): boolean =>
  readState(view, 'isRendered') || !!view._isRendered;

export const isAttached = (view: MaybeMarionette): boolean => readState(view, 'isAttached');

export const isDestroyed = (view: MaybeMarionette): boolean => readState(view, 'isDestroyed');

/** Only version 2 has events for being shown. */
export function tellMarionette2(view: MaybeMarionette, event: 'before:show' | 'show'): void {
  if (isVersion2(view)) view.triggerMethod?.(event, view);
}

/** Has `move` put a view into the document or take it out, between the events for that. */
export function moveView(
  view: MaybeMarionette,
  event: 'attach' | 'detach',
  move: () => void,
): void {
  if (!isMarionetteView(view)) return move();
  // Later versions pass the events on to child views themselves.
  const tellTree = (name: string) => {
    const views: MaybeMarionette[] = [view, ...(view._getNestedViews?.() ?? [])];
    for (const it of views) it.triggerMethod?.(name, it);
  };
  tellTree(`before:${event}`);
  move();
  view._isAttached = event === 'attach';
  tellTree(event);
}
