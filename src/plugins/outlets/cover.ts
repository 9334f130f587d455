// Covers an outlet (the place where a route's view is mounted) with a temporary view, such as a
// loading skeleton. The outlet's content is only hidden, so it can be restored as it was.
import { STOWED } from '../anchor.js';
import { elementOf } from '../dom.js';
import { isConnected, matches, overrideAttribute, unmasked } from '../elements.js';
import { dropFocusWithin, saveFocus } from '../focus.js';
import { holdOffset, offsetOf, saveInnerOffsets, saveOffsets, viewport } from '../offsets.js';
import { hide } from './hide.js';
import type { Spot } from './places.js';
import { isRegion } from './regions.js';
import { attachView, destroyView, toView } from './views.js';

export interface Cover {
  /**
   * Destroys the temporary view and shows the outlet's content again. With `keepsScroll`, it also
   * restores the scroll positions and the focus. Pass `false` for a new page, which sets its own.
   */
  remove(keepsScroll: boolean): void;
}

/** For each element that `conceal` has hidden, the function that shows it again. */
const reveals = /* @__PURE__ */ new WeakMap<Element, () => void>();

/**
 * Hides an element until `uncover` is called. A hidden element loses its scroll positions, so they
 * are saved here and restored then.
 */
function conceal(element: HTMLElement): void {
  const restoreOffsets = saveInnerOffsets(element);
  // WebKit blurs a hidden field only at the next frame. If the field is shown again while it still
  // has the focus, WebKit scrolls to it.
  dropFocusWithin(element);
  const hiding = hide(element);
  reveals.set(element, () => {
    reveals.delete(element);
    hiding.undo();
    restoreOffsets();
  });
}

/** Shows an element again if `cover` has hidden it, and otherwise does nothing. */
export const uncover = (element: Element): void => reveals.get(element)?.();

/**
 * Shows `content` in the outlet at `spot`, and hides what was there. Returns `undefined` if
 * `content` is neither a view nor an element.
 */
export function cover(spot: Spot & { host: Element }, content: unknown): Cover | undefined {
  const view = toView(content);
  if (!view) return undefined;
  // With `replaceElement`, a Marionette region has swapped its own element for that of its view. So
  // the view's element is the one to hide.
  const substitute =
    isRegion(spot.place) && !isConnected(spot.host) && elementOf(spot.place.currentView);
  const host = (substitute && unmasked(substitute).parentElement) || spot.host;
  const outlet = unmasked(host);
  const nodes = substitute ? [substitute] : [...outlet.childNodes];
  const covered = nodes.filter((it) => matches(it, `:not([${STOWED}])`)) as HTMLElement[];
  const texts = nodes.filter((it) => it instanceof Text).map((node) => ({ node, text: node.data }));
  const around = new Set([viewport()]);
  for (let it: Element | null = host; it; it = unmasked(it).parentElement) around.add(it);

  const restoreOffsets = saveOffsets(around);
  const restoreFocus = saveFocus();
  attachView(view, host, () => outlet.insertBefore(view.el, substitute || null));
  // Hiding the content makes the page shorter, so the browser may scroll up. Until the cover is
  // removed, `offsetOf` reports the old positions, so the jump is not saved as the user's
  // scrolling.
  const releases = [...around].map((element) => holdOffset(element, offsetOf(element)));
  covered.forEach(conceal);
  for (const { node } of texts) node.data = '';
  const restoreBusy = overrideAttribute(host, 'aria-busy', 'true');

  return {
    remove(keepsScroll) {
      destroyView(view);
      restoreBusy();
      covered.forEach(uncover);
      for (const { node, text } of texts) node.data ||= text;
      for (const release of releases) release();
      if (!keepsScroll) return;
      restoreOffsets();
      restoreFocus();
    },
  };
}
