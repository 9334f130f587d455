// Reads the state of a Marionette view, and triggers its lifecycle events, in any version of
// Marionette. State such as `isDestroyed` is a boolean in version 2, and a method from version 3
// on.
import type { Bag } from '../../types/values.js';

/** The private members of Marionette views that we use, because no public API does the same. */
interface Internals {
  _isAttached?: boolean;
  _isRendered?: boolean;
  _getNestedViews?(): Bag[];
  _getImmediateChildren?(): Bag[];
}

type MaybeMarionette = Bag & Internals & { triggerMethod?(event: string, view: unknown): unknown };

const isVersion2 = (view: MaybeMarionette): boolean =>
  typeof view.isDestroyed === 'boolean' && !!view.triggerMethod;

export const isMarionetteView = (view: MaybeMarionette): boolean =>
  'supportsDestroyLifecycle' in view || isVersion2(view);

/**
 * Reads a state flag or calls a state method. Returns `false` for a view that is not Marionette's,
 * because a member of the same name may mean something else there.
 */
function readState(
  view: MaybeMarionette,
  name: 'isRendered' | 'isAttached' | 'isDestroyed',
): boolean {
  const state: unknown = isMarionetteView(view) && view[name];
  return !!(typeof state === 'function' ? state.call(view) : state);
}

/** A region sets `_isRendered` on a plain Backbone view that it renders, so check that too. */
export const isRendered = (view: MaybeMarionette): boolean =>
  readState(view, 'isRendered') || !!view._isRendered;

export const isAttached = (view: MaybeMarionette): boolean => readState(view, 'isAttached');

export const isDestroyed = (view: MaybeMarionette): boolean => readState(view, 'isDestroyed');

/** Triggers `before:show` or `show` on a Marionette 2 view. Later versions lack these events. */
export function tellMarionette2(view: MaybeMarionette, event: 'before:show' | 'show'): void {
  if (isVersion2(view)) view.triggerMethod?.(event, view);
}

/**
 * Calls `move`, which inserts the view into the document or removes it. A Marionette view gets
 * `before:attach` and `attach`, or `before:detach` and `detach`, around the call.
 */
export function moveView(
  view: MaybeMarionette,
  event: 'attach' | 'detach',
  move: () => void,
): void {
  if (!isMarionetteView(view)) return move();
  // In Marionette 2 we have to trigger each event on the nested views too. Later versions pass the
  // events on themselves, and have no `_getNestedViews`.
  const tellTree = (name: string) => {
    const views: MaybeMarionette[] = [view, ...(view._getNestedViews?.() ?? [])];
    for (const it of views) it.triggerMethod?.(name, it);
  };
  tellTree(`before:${event}`);
  move();
  view._isAttached = event === 'attach';
  tellTree(event);
}

/**
 * Calls `move`, which removes the view from the document. Triggers the detach events, unless the
 * view is marked as detached already.
 */
export function detachWithEvents(view: MaybeMarionette, move: () => void): void {
  if (view._isAttached === false) move();
  else moveView(view, 'detach', move);
}

/**
 * Calls `move`, which puts the view back in the document. Triggers the attach events only if the
 * view is marked as detached.
 */
export function reattachWithEvents(view: MaybeMarionette, move: () => void): void {
  if (view._isAttached === false) moveView(view, 'attach', move);
  else move();
}

const childrenOf = (view: MaybeMarionette): Bag[] => view._getImmediateChildren?.() ?? [];

/**
 * Records the child views that `view` has now. Returns a function that triggers `attach` on any
 * child view added since. Marionette omits that event while `view` is hidden in a shadow root,
 * because it treats a shadow root as outside the document.
 */
export function noteChildViews(view: MaybeMarionette): () => void {
  const known = new Set([view]);
  for (const parent of known) for (const child of childrenOf(parent)) known.add(child);
  const tellBeneath = (parent: MaybeMarionette) => {
    for (const child of childrenOf(parent)) {
      if (known.has(child) || isAttached(child)) tellBeneath(child);
      else moveView(child, 'attach', () => undefined);
    }
  };
  return () => tellBeneath(view);
}
