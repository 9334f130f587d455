// Hides an element by its inline style, in a way that can be undone.
import { unmasked } from '../elements.js';

type Styles = Record<string, string>;

export interface Hiding {
  /** Whether the app has left our styles alone. */
  isIntact(): boolean;
  /** Leaves any style that the app has set since. */
  undo(): void;
}

function override(element: HTMLElement, styles: Styles, attribute: string, text: string): Hiding {
  const members = unmasked(element);
  const { style } = members;
  const names = Object.keys(styles);
  const own = names.map(
    (name) => [name, style.getPropertyValue(name), style.getPropertyPriority(name)] as const,
  );
  const ownText = members.getAttribute(attribute);
  const hadStyle = members.hasAttribute('style');
  const isOurs = (name: string) =>
    style.getPropertyValue(name) === styles[name] && !!style.getPropertyPriority(name);

  for (const [name, value] of Object.entries(styles)) style.setProperty(name, value, 'important');
  members.setAttribute(attribute, text);
  return {
    isIntact: () => names.every(isOurs),
    undo() {
      for (const [name, value, priority] of own) {
        if (isOurs(name)) style.setProperty(name, value, priority);
      }
      if (!hadStyle && !members.getAttribute('style')) members.removeAttribute('style');
      if (ownText === null) members.removeAttribute(attribute);
      else members.setAttribute(attribute, ownText);
    },
  };
}

/** The attribute alone loses to any style sheet that sets `display`. */
export const hide = (element: HTMLElement): Hiding =>
  override(element, { display: 'none' }, 'hidden', '');

/** The element's own box is still drawn under `content-visibility`, so it is shrunk to nothing, out of the flow. */
const IN_PLACE: Styles = { 'content-visibility': 'hidden', position: 'fixed', scale: '0' };

/** Two boxes with one name would make the browser skip a view transition. */
const NAMELESS: Styles = { 'view-transition-name': 'none' };

/** Keeps the layout of the element's content, where the browser can. */
export function hideInPlace(element: HTMLElement): Hiding {
  const { display, viewTransitionName = 'none' } = getComputedStyle(element);
  // That property has no effect on these.
  const isExempt = /contents|table/.test(display);
  if (isExempt || !('contentVisibility' in unmasked(element).style)) return hide(element);
  const styles = /^(none)?$/.test(viewTransitionName) ? IN_PLACE : { ...IN_PLACE, ...NAMELESS };
  return override(element, styles, 'aria-hidden', 'true');
}
