// Finds the elements that a user can see and a screen reader can reach.
import { hasBox, STOWED } from '../anchor.js';
import { closest, unmasked } from '../elements.js';

export function isVisible(element: Element | undefined): boolean {
  if (!element || closest(element, `[inert], [aria-hidden=true], [${STOWED}]`)) return false;
  // Content in a closed `<details>` must be skipped, but it still has a layout box, so only
  // `checkVisibility` detects it. Safari has that method only from 17.4.
  const members: Partial<Element> = unmasked(element);
  return members.checkVisibility?.({ checkVisibilityCSS: true }) ?? hasBox(element);
}

export const findVisible = (
  root: Element,
  selector: string,
  fits?: (element: Element) => boolean,
): HTMLElement | undefined =>
  [...unmasked(root).querySelectorAll<HTMLElement>(selector)].find(
    (it) => (!fits || fits(it)) && isVisible(it),
  );
