// Hides an element by its inline style, in a way that can be undone.
import { overrideAttribute, unmasked } from '../elements.js';

type Styles = Record<string, string>;

export interface Hiding {
  /** Whether the inline styles that hide the element are still as we set them. */
  isIntact(): boolean;
  /** Restores the element's earlier styles, except those that the app has changed since. */
  undo(): void;
}

/** Sets inline styles with `!important`, and sets one attribute to `text`. */
function override(element: HTMLElement, styles: Styles, attribute: string, text: string): Hiding {
  const members = unmasked(element);
  const { style } = members;
  const names = Object.keys(styles);
  const own = names.map(
    (name) => [name, style.getPropertyValue(name), style.getPropertyPriority(name)] as const,
  );
  const hadStyle = members.hasAttribute('style');
  const isOurs = (name: string) =>
    style.getPropertyValue(name) === styles[name] && !!style.getPropertyPriority(name);

  for (const [name, value] of Object.entries(styles)) style.setProperty(name, value, 'important');
  const restoreAttribute = overrideAttribute(element, attribute, text);
  return {
    isIntact: () => names.every(isOurs),
    undo() {
      for (const [name, value, priority] of own) {
        if (isOurs(name)) style.setProperty(name, value, priority);
      }
      if (!hadStyle && !members.getAttribute('style')) members.removeAttribute('style');
      restoreAttribute();
    },
  };
}

/**
 * Hides an element with `display: none`. The `hidden` attribute is not enough, because any style
 * sheet that sets `display` overrides it.
 */
export const hide = (element: HTMLElement): Hiding =>
  override(element, { display: 'none' }, 'hidden', '');

/**
 * `content-visibility` hides only an element's content, and not its border or background. So the
 * element is also scaled to zero and taken out of the flow.
 */
const IN_PLACE: Styles = { 'content-visibility': 'hidden', position: 'fixed', scale: '0' };

/**
 * The browser skips a view transition if two elements have the same `view-transition-name`, so a
 * hidden element gives up its name.
 */
const NAMELESS: Styles = { 'view-transition-name': 'none' };

/**
 * Hides an element but preserves the layout of its content, so that it is quick to show again.
 * Where `content-visibility` is unsupported or has no effect, it falls back to `hide`.
 */
export function hideInPlace(element: HTMLElement): Hiding {
  const { display, viewTransitionName = 'none' } = getComputedStyle(element);
  // `content-visibility` has no effect on `display: contents` or on tables.
  const isExempt = /contents|table/.test(display);
  if (isExempt || !('contentVisibility' in unmasked(element).style)) return hide(element);
  const styles = /^(none)?$/.test(viewTransitionName) ? IN_PLACE : { ...IN_PLACE, ...NAMELESS };
  return override(element, styles, 'aria-hidden', 'true');
}
