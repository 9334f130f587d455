// Stands a view in an outlet in place of what is there, and can put all back as it was.
import { STOWED } from '../anchor.js';
import { elementOf } from '../dom.js';
import { saveFocus } from '../focus.js';
import { holdOffset, offsetOf, saveOffsets, viewport } from '../offsets.js';
import { setHidden } from './hide.js';
import type { Spot } from './places.js';
import { attachView, destroyView, isRegion, toView } from './views.js';

export interface Cover {
  /** A new page has scroll positions of its own. */
  remove(keepsScroll: boolean): void;
}

/** Gives nothing if `content` is no view and no element. */
export function cover(spot: Spot & { host: Element }, content: unknown): Cover | undefined {
  const view = toView(content);
  if (!view) return undefined;
  // A region may have put its view in the place of its own element.
  const substitute =
    isRegion(spot.place) && !spot.host.isConnected && elementOf(spot.place.currentView);
  const host = (substitute && substitute.parentElement) || spot.host;
  const nodes = substitute ? [substitute] : [...host.childNodes];
  const covered = nodes.filter(
    (it) => it instanceof Element && !it.hasAttribute(STOWED),
  ) as HTMLElement[];
  const texts = nodes.filter((it) => it instanceof Text).map((node) => ({ node, text: node.data }));
  const around = new Set([viewport()]);
  for (let it: Element | null = host; it; it = it.parentElement) around.add(it);
  const busy = host.getAttribute('aria-busy');

  const restoreOffsets = saveOffsets(around);
  const restoreFocus = saveFocus();
  attachView(view, host);
  if (substitute) substitute.before(view.el);
  // The page gets shorter, which must not be taken for the user's scrolling.
  const releases = [...around].map((element) => holdOffset(element, offsetOf(element)));
  for (const element of covered) setHidden(element, 'skeleton', true);
  for (const { node } of texts) node.data = '';
  host.setAttribute('aria-busy', 'true');

  return {
    remove(keepsScroll) {
      destroyView(view);
      if (busy === null) host.removeAttribute('aria-busy');
      else host.setAttribute('aria-busy', busy);
      for (const element of covered) setHidden(element, 'skeleton', false);
      for (const { node, text } of texts) node.data ||= text;
      for (const release of releases) release();
      if (!keepsScroll) return;
      restoreOffsets();
      restoreFocus();
    },
  };
}
