// Finds and moves the focus.
import { contains, unmasked } from './elements.js';

let isOurs = false;

export function focusedElement(): HTMLElement | undefined {
  const focusedIn = (root: DocumentOrShadowRoot | null): Element | null | undefined =>
    root?.activeElement &&
    (focusedIn(unmasked(root.activeElement).shadowRoot) ?? root.activeElement);
  const element = focusedIn(document);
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
  if (!element) return;
  // WebKit scrolls to a field that has the focus when it gets its box, in spite of `preventScroll`.
  unmasked(element).getClientRects();
  withoutIntent(() => unmasked(element).focus({ preventScroll: true }));
}

export function dropFocusWithin(element: Element): void {
  const focused = focusedElement();
  if (focused && contains(element, document.activeElement)) unmasked(focused).blur();
}

/** Also for an element that takes no focus by itself, as a heading or an `<a>` without `href`. */
export function forceFocus(element: HTMLElement): void {
  giveFocus(element);
  const members = unmasked(element);
  if (focusedElement() === element || members.hasAttribute('tabindex')) return;
  members.tabIndex = -1;
  members.addEventListener('blur', () => members.removeAttribute('tabindex'), { once: true });
  giveFocus(element);
}

/** Returns a function that puts the focus back, unless it has been put elsewhere since. */
export function saveFocus(): () => void {
  const element = focusedElement();
  return () => void (focusedElement() ?? giveFocus(element));
}

/** For a field that has been built anew with the same text. Or else the next key would land at its start. */
export function copyCaret(from: Element | undefined, to: Element): void {
  const [old, field] = [from, to] as [HTMLInputElement | undefined, HTMLInputElement];
  // Only some kinds of field have a caret that scripts can reach.
  if (typeof field.selectionStart === 'number' && old?.value === field.value) {
    field.setSelectionRange(old.selectionStart, old.selectionEnd);
  }
}

/** As many entries as a browser keeps. */
const MAX_REMEMBERED = 50;

/** What had the focus on each history entry, for Back and Forward to give it back. */
export class FocusMemory {
  private readonly elements = new Map<number, WeakRef<HTMLElement>>();
  private shownId: number | undefined;

  save(): void {
    const element = focusedElement();
    if (!element || this.shownId === undefined) return;
    this.elements.set(this.shownId, new WeakRef(element));
    for (const id of [...this.elements.keys()].slice(0, -MAX_REMEMBERED)) this.elements.delete(id);
  }

  /** The page of an entry is on screen. Gives the element to return to, if there is one. */
  arrive(id: number, cause: string): HTMLElement | undefined {
    this.shownId = id;
    return cause === 'pop' ? this.elements.get(id)?.deref() : undefined;
  }
}
