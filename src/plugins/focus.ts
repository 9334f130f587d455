// Finds and moves the focus.
let isOurs = false;

export function focusedElement(): HTMLElement | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element && element !== document.body ? (element as HTMLElement) : undefined;
}

/** Moves the focus in a way that says nothing of where the user wants to go. */
export function withoutIntent(moveFocus: () => void): void {
  isOurs = true;
  try {
    moveFocus();
  } finally {
    isOurs = false;
  }
}

export const isWithoutIntent = (): boolean => isOurs;

export function giveFocus(element: HTMLElement | undefined): void {
  withoutIntent(() => element?.focus({ preventScroll: true }));
}

/** Also for an element that takes no focus by itself, as a heading or an `<a>` without `href`. */
export function forceFocus(element: HTMLElement): void {
  giveFocus(element);
  if (focusedElement() === element || element.hasAttribute('tabindex')) return;
  element.tabIndex = -1;
  element.addEventListener('blur', () => element.removeAttribute('tabindex'), { once: true });
  giveFocus(element);
}

/** Returns a function that puts the focus back, unless it has been put elsewhere since. */
export function saveFocus(): () => void {
  const element = focusedElement();
  return () => void (focusedElement() ?? giveFocus(element));
}
