// Hides a view, so that it comes back as it was.
import { dropFocusWithin } from '../focus.js';
import { saveInnerOffsets } from '../offsets.js';

type Reason = 'suspended' | 'skeleton';

const hiddenElements = /* @__PURE__ */ new WeakMap<
  HTMLElement,
  { reasons: Set<Reason>; reveal: () => void }
>();

/** An element is revealed when no reason to hide it is left. */
export function setHidden(element: HTMLElement, reason: Reason, hidden: boolean): void {
  const state = hiddenElements.get(element);
  if (hidden && state) state.reasons.add(reason);
  else if (hidden) {
    hiddenElements.set(element, { reasons: new Set([reason]), reveal: hide(element) });
  } else if (state?.reasons.delete(reason) && !state.reasons.size) {
    hiddenElements.delete(element);
    state.reveal();
  }
}

/** A hidden element forgets its scroll position, so that is kept for it. Returns the undo. */
function hide(element: HTMLElement): () => void {
  const { style, hidden } = element;
  const { display } = style;
  const restoreOffsets = saveInnerOffsets(element);
  // WebKit leaves the focus until the next frame, and scrolls to a field that comes back with it.
  dropFocusWithin(element);
  element.hidden = true;
  // The attribute alone loses to any style sheet that sets `display`.
  style.setProperty('display', 'none', 'important');
  return () => {
    element.hidden = hidden;
    style.display = display;
    restoreOffsets();
  };
}

/** The element's own box is still drawn under `content-visibility`, so it is shrunk to nothing, out of the flow. */
const IN_PLACE = { 'content-visibility': 'hidden', position: 'fixed', scale: '0' };

/** Hides an element, and keeps the layout of its content where the browser can. Returns the undo. */
export function hideInPlace(element: HTMLElement): () => void {
  const { style } = element;
  // That property has no effect on these.
  const isExempt = /contents|table/.test(getComputedStyle(element).display);
  if (isExempt || !CSS.supports('content-visibility', 'hidden')) {
    setHidden(element, 'suspended', true);
    return () => setHidden(element, 'suspended', false);
  }
  // Firefox builds the boxes of an element anew when it leaves the flow.
  const restoreOffsets = saveInnerOffsets(element);
  dropFocusWithin(element);
  const { ariaHidden } = element;
  element.ariaHidden = 'true';
  const own = Object.keys(IN_PLACE).map(
    (name) => [name, style.getPropertyValue(name), style.getPropertyPriority(name)] as const,
  );
  for (const [name, value] of Object.entries(IN_PLACE)) style.setProperty(name, value, 'important');
  return () => {
    for (const [name, value, priority] of own) style.setProperty(name, value, priority);
    element.ariaHidden = ariaHidden;
    restoreOffsets();
  };
}
