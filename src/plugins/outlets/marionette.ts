// All that depends on the version of Marionette. From version 3 on, a view tells its state through methods.
import type { Bag } from '../../types/values.js';

/** The little that no version has a public way for. */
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

/** Has `move` take a view out of the document. It is told of that once. */
export function tellDetach(view: MaybeMarionette, move: () => void): void {
  if (view._isAttached === false) move();
  else moveView(view, 'detach', move);
}

/** Has `move` put a view back. It is told of that only if it was told of leaving. */
export function tellReturn(view: MaybeMarionette, move: () => void): void {
  if (view._isAttached === false) moveView(view, 'attach', move);
  else move();
}

const childrenOf = (view: MaybeMarionette): Bag[] => view._getImmediateChildren?.() ?? [];

/**
 * Marionette takes a shadow root to be outside the document, so a child view that is shown in one gets
 * no `attach`. Returns a function that gives it to those that have been shown since this call.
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
