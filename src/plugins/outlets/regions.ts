// Shows a view through a Marionette region, and takes it back alive. A region holds one view and
// clears its element for the next, so while suspended views share that element, we do its DOM work.
import type { Events } from 'backbone';
import type { Bag, Open } from '../../types/values.js';
import { moveInto, parentOf, remove, unmasked } from '../elements.js';
import { tellReturn } from './marionette.js';
import type { View } from './views.js';

/** The members of a Marionette region that we use, so that its typings are not needed. */
export interface Region {
  el?: Open;
  currentView?: unknown;
  getEl?(selector: Open): unknown;
  show(view: Open): unknown;
  empty(): unknown;
  detachView?(): unknown;
}

/** Those of Marionette 2, which has no `detachView`. */
interface OldRegion extends Region {
  _ensureElement?(): unknown;
  attachView?(view: View): unknown;
  attachHtml?(view: View): unknown;
  triggerMethod?(event: string, view: View, region: Region): unknown;
}

/** Our way to do a region's DOM work, which spares the other views in its element. */
export interface Placement {
  clear(): void;
  insert(): void;
}

export const isRegion = (outlet: unknown): outlet is Region =>
  typeof (outlet as Partial<Region> | undefined)?.empty === 'function' &&
  'show' in (outlet as object) &&
  'el' in (outlet as object);

/** The region of a view looks for its selector within that view. Marionette 5 gives an element, and the others a list. */
export function elementOfRegion(region: Region): unknown {
  if (typeof region.el !== 'string' || !region.getEl) return region.el;
  const found = region.getEl(region.el);
  return found instanceof Element ? found : (found as ArrayLike<unknown> | undefined)?.[0];
}

/** Whether the app has overridden how the region puts a view in or takes it out, as for an animation. */
export function hasOwnPlacement(region: Region): boolean {
  const chain: object[] = [];
  for (let it: unknown = region; it; it = Object.getPrototypeOf(it)) chain.push(it);
  return ['attachHtml', 'detachHtml'].some(
    (name) => chain.filter((it) => Object.hasOwn(it, name)).length > 1,
  );
}

/** Whether no other view can stay in its element while it shows one. */
export function needsWholeElement(region: Region): boolean {
  const option: unknown = (region as Bag).replaceElement;
  return !!(typeof option === 'function' ? option.call(region) : option) || hasOwnPlacement(region);
}

/** Gives an object these members for the length of `work`. */
function lend(holder: Bag, members: Bag, work: () => unknown): void {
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

/** For `replaceElement`. The view stays in the document, beside the region's element or in its place. */
const swapping = (region: Bag, replaceEl: (next: Element, last: Element) => void): Bag => ({
  Dom: { ...(region.Dom as Bag), replaceEl },
});

function putBefore(next: Element, last: Element): void {
  const parent = parentOf(last);
  if (parent && unmasked(last).nextSibling !== next) moveInto(parent, next, last);
}

/** `region.show`, by our placement unless the region has its own. */
export function showAmongOthers(region: Region, view: View, placement: Placement): void {
  const { clear, insert } = placement;
  const members = {
    ...(!hasOwnPlacement(region) && { attachHtml: insert, detachHtml: clear }),
    ...swapping(region, (next, last) => {
      putBefore(next, last);
      remove(last);
    }),
  };
  lend(region, members, () => region.show(view));
}

/** The `show` of Marionette 2 would render the view again. */
export function showAgain(region: OldRegion, view: View, placement: Placement): void {
  if (region.detachView) return showAmongOthers(region, view, placement);
  region._ensureElement?.();
  region.empty();
  region.triggerMethod?.('before:show', view, region);
  region.attachView?.(view);
  view.once?.('destroy', region.empty, region);
  tellReturn(view, hasOwnPlacement(region) ? () => region.attachHtml?.(view) : placement.insert);
  region.triggerMethod?.('show', view, region);
}

/** The region and its layout let go of the view, which stays where it is and is not told. */
export function release(region: OldRegion, view: View): void {
  if (region.detachView) {
    const layout = (region as Bag)._parentView as Partial<Events> | undefined;
    const members = {
      detachHtml: () => undefined,
      ...swapping(region, putBefore),
      // Its own would also remove the listeners that the app has added.
      _stopChildViewEvents: () => layout?.stopListening?.(view as Open, 'all'),
    };
    lend(view, { _isAttached: false }, () => lend(region, members, () => region.detachView?.()));
  } else {
    region.triggerMethod?.('before:empty', view, region);
    region.triggerMethod?.('empty', view, region);
    delete region.currentView;
    delete view._parent;
  }
  // A region that has replaced its element would restore that when the view is destroyed, over the next one.
  view.off?.(null, null, region);
}
