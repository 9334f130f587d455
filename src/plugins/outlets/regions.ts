// Shows a view in a Marionette region, and takes it out again without destroying it. A region
// expects to hold one view, and empties its element for the next. The views of hidden pages may
// share that element, so we temporarily replace the region's DOM methods with ones that spare those
// views.
import type { Events } from 'backbone';
import type { Bag, Open } from '../../types/values.js';
import { moveInto, parentOf, remove, unmasked } from '../elements.js';
import { reattachWithEvents } from './marionette.js';
import type { View } from './views.js';

/**
 * The members of a Marionette region that we use, declared here so that apps do not need
 * Marionette's typings.
 */
export interface Region {
  el?: Open;
  currentView?: unknown;
  getEl?(selector: Open): unknown;
  show(view: Open): unknown;
  empty(): unknown;
  detachView?(): unknown;
}

/** The extra members that we use on a region of Marionette 2, which has no `detachView`. */
interface OldRegion extends Region {
  _ensureElement?(): unknown;
  attachView?(view: View): unknown;
  attachHtml?(view: View): unknown;
  triggerMethod?(event: string, view: View, region: Region): unknown;
}

/**
 * Our replacements for a region's `detachHtml` (`clear`) and `attachHtml` (`insert`). They leave
 * the views of other routes in the region's element.
 */
export interface Placement {
  clear(): void;
  insert(): void;
}

export const isRegion = (outlet: unknown): outlet is Region =>
  typeof (outlet as Partial<Region> | undefined)?.empty === 'function' &&
  'show' in (outlet as object) &&
  'el' in (outlet as object);

/**
 * Returns a region's element. A selector is resolved by `getEl`, which searches only the view that
 * owns the region. `getEl` returns an element in Marionette 5, and a list in earlier versions.
 */
export function elementOfRegion(region: Region): unknown {
  if (typeof region.el !== 'string' || !region.getEl) return region.el;
  const found = region.getEl(region.el);
  return found instanceof Element ? found : (found as ArrayLike<unknown> | undefined)?.[0];
}

/**
 * Whether the app overrides the region's `attachHtml` or `detachHtml`, as for an animation. An
 * overridden method appears more than once in the prototype chain.
 */
export function hasOwnPlacement(region: Region): boolean {
  const chain: object[] = [];
  for (let it: unknown = region; it; it = Object.getPrototypeOf(it)) chain.push(it);
  return ['attachHtml', 'detachHtml'].some(
    (name) => chain.filter((it) => Object.hasOwn(it, name)).length > 1,
  );
}

/**
 * Whether the region cannot share its element with hidden views, because it has `replaceElement` or
 * the app overrides its DOM methods.
 */
export function needsWholeElement(region: Region): boolean {
  const option: unknown = (region as Bag).replaceElement;
  return !!(typeof option === 'function' ? option.call(region) : option) || hasOwnPlacement(region);
}

/** Assigns `members` to `holder`, calls `work`, and then restores the original members. */
function withMembers(holder: Bag, members: Bag, work: () => unknown): void {
  const own = Object.getOwnPropertyDescriptors(holder);
  Object.assign(holder, members);
  try {
    work();
  } finally {
    for (const name of Object.keys(members)) {
      if (own[name]) Object.defineProperty(holder, name, own[name]);
      else delete holder[name];
    }
  }
}

/**
 * Returns a copy of the region's `Dom` API with our `replaceEl`, which a region with
 * `replaceElement` calls to swap its own element and the view's. Unlike Marionette's, ours never
 * takes the view out of the document.
 */
const swapping = (region: Bag, replaceEl: (next: Element, last: Element) => void): Bag => ({
  Dom: { ...(region.Dom as Bag), replaceEl },
});

function putBefore(next: Element, last: Element): void {
  const parent = parentOf(last);
  if (parent && unmasked(last).nextSibling !== next) moveInto(parent, next, last);
}

/**
 * Calls `region.show(view)` without removing the hidden views in the region's element. If the app
 * overrides the region's DOM methods, those run in place of `placement`.
 */
export function showAmongOthers(region: Region, view: View, placement: Placement): void {
  const { clear, insert } = placement;
  const members = {
    ...(!hasOwnPlacement(region) && { attachHtml: insert, detachHtml: clear }),
    ...swapping(region, (next, last) => {
      putBefore(next, last);
      remove(last);
    }),
  };
  withMembers(region, members, () => region.show(view));
}

/**
 * Shows a view that is rendered already. In Marionette 2, `region.show` would render the view
 * again, so the other steps of `show` are repeated here.
 */
export function showAgain(region: OldRegion, view: View, placement: Placement): void {
  if (region.detachView) return showAmongOthers(region, view, placement);
  region._ensureElement?.();
  region.empty();
  region.triggerMethod?.('before:show', view, region);
  region.attachView?.(view);
  view.once?.('destroy', region.empty, region);
  reattachWithEvents(
    view,
    hasOwnPlacement(region) ? () => region.attachHtml?.(view) : placement.insert,
  );
  region.triggerMethod?.('show', view, region);
}

/**
 * Makes the region, and the layout view that owns it, forget `view`. The view stays where it is in
 * the DOM, and gets no detach events.
 */
export function release(region: OldRegion, view: View): void {
  if (region.detachView) {
    const layout = (region as Bag)._parentView as Partial<Events> | undefined;
    const members = {
      detachHtml: () => undefined,
      ...swapping(region, putBefore),
      // Marionette's version would also remove the listeners that the app has added with
      // `layout.listenTo(view, …)`.
      _stopChildViewEvents: () => layout?.stopListening?.(view as Open, 'all'),
    };
    withMembers(view, { _isAttached: false }, () =>
      withMembers(region, members, () => region.detachView?.()),
    );
  } else {
    region.triggerMethod?.('before:empty', view, region);
    region.triggerMethod?.('empty', view, region);
    delete region.currentView;
    delete view._parent;
  }
  // Remove the region's listeners from the view. With `replaceElement`, one of them would put the
  // region's element back when this view is destroyed, in place of the region's next view.
  view.off?.(null, null, region);
}
