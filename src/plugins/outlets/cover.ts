// Stands a view in an outlet in place of what is there, and can put all back as it was.
import { STOWED } from '../anchor.js';
import { elementOf } from '../dom.js';
import { isConnected, matches, unmasked } from '../elements.js';
import { dropFocusWithin, saveFocus } from '../focus.js';
import { holdOffset, offsetOf, saveInnerOffsets, saveOffsets, viewport } from '../offsets.js';
import { hide } from './hide.js';
import type { Spot } from './places.js';
import { isRegion } from './regions.js';
import { attachView, destroyView, toView } from './views.js';

export interface Cover {
  /** A new page has scroll positions of its own. */
  remove(keepsScroll: boolean): void;
}

const reveals = /* @__PURE__ */ new WeakMap<Element, () => void>();

/** A hidden element forgets its scroll positions, so those are kept for it. */
function conceal(element: HTMLElement): void {
  const restoreOffsets = saveInnerOffsets(element);
  // WebKit leaves the focus until the next frame, and scrolls to a field that comes back with it.
  dropFocusWithin(element);
  const hiding = hide(element);
  reveals.set(element, () => {
    reveals.delete(element);
    hiding.undo();
    restoreOffsets();
  });
}

/** Shows an element again, if a cover has hidden it. */
export const uncover = (element: Element): void => reveals.get(element)?.();

/** Gives nothing if `content` is no view and no element. */
export function cover(spot: Spot & { host: Element }, content: unknown): Cover | undefined {
  const view = toView(content);
  if (!view) return undefined;
  // A region may have put its view in the place of its own element.
  const substitute =
    isRegion(spot.place) && !isConnected(spot.host) && elementOf(spot.place.currentView);
  const host = (substitute && unmasked(substitute).parentElement) || spot.host;
  const outlet = unmasked(host);
  const nodes = substitute ? [substitute] : [...outlet.childNodes];
  const covered = nodes.filter((it) => matches(it, `:not([${STOWED}])`)) as HTMLElement[];
  const texts = nodes.filter((it) => it instanceof Text).map((node) => ({ node, text: node.data }));
  const around = new Set([viewport()]);
  for (let it: Element | null = host; it; it = unmasked(it).parentElement) around.add(it);
  const busy = outlet.getAttribute('aria-busy');

  const restoreOffsets = saveOffsets(around);
  const restoreFocus = saveFocus();
  attachView(view, host, () => outlet.insertBefore(view.el, substitute || null));
  // The page gets shorter, which must not be taken for the user's scrolling.
  const releases = [...around].map((element) => holdOffset(element, offsetOf(element)));
  covered.forEach(conceal);
  for (const { node } of texts) node.data = '';
  outlet.setAttribute('aria-busy', 'true');

  return {
    remove(keepsScroll) {
      destroyView(view);
      if (busy === null) outlet.removeAttribute('aria-busy');
      else outlet.setAttribute('aria-busy', busy);
      covered.forEach(uncover);
      for (const { node, text } of texts) node.data ||= text;
      for (const release of releases) release();
      if (!keepsScroll) return;
      restoreOffsets();
      restoreFocus();
    },
  };
}
