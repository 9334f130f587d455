// Finds, moves and remembers the keyboard focus, for plugins.
import { contains, unmasked } from './elements.js';

let isOurs = false;

/** Returns the focused element, even inside a shadow root, or `undefined` if that is the body. */
export function focusedElement(): HTMLElement | undefined {
  const focusedIn = (root: DocumentOrShadowRoot | null): Element | null | undefined =>
    root?.activeElement &&
    (focusedIn(unmasked(root.activeElement).shadowRoot) ?? root.activeElement);
  const element = focusedIn(document);
  return element && element !== document.body ? (element as HTMLElement) : undefined;
}

/**
 * Runs `moveFocus`, and marks the move as ours and not the user's. The `links` plugin then does not
 * preload a link that receives the focus.
 */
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
  // Force a layout first. Despite `preventScroll`, WebKit scrolls to a field that already has the
  // focus when it is laid out.
  unmasked(element).getClientRects();
  withoutIntent(() => unmasked(element).focus({ preventScroll: true }));
}

export function dropFocusWithin(element: Element): void {
  const focused = focusedElement();
  if (focused && contains(element, document.activeElement)) unmasked(focused).blur();
}

/** Focuses an element even if it is not focusable, such as a heading or an `<a>` without `href`. */
export function forceFocus(element: HTMLElement): void {
  giveFocus(element);
  const members = unmasked(element);
  if (focusedElement() === element || members.hasAttribute('tabindex')) return;
  members.tabIndex = -1;
  const onBlur = () => {
    // `blur` also fires when the user switches to another window. Without its `tabindex`, the
    // element would not have the focus when the user returns.
    if (focusedElement() === element) return;
    members.removeEventListener('blur', onBlur);
    members.removeAttribute('tabindex');
  };
  members.addEventListener('blur', onBlur);
  giveFocus(element);
}

/** Saves the focused element. Returns a function that refocuses it if nothing has the focus. */
export function saveFocus(): () => void {
  const element = focusedElement();
  return () => void (focusedElement() ?? giveFocus(element));
}

/**
 * Copies the selection to a re-rendered field with the same text. Otherwise, the user's next
 * keystroke would go to the start of the field.
 */
export function copyCaret(from: Element | undefined, to: Element): void {
  const [old, field] = [from, to] as [HTMLInputElement | undefined, HTMLInputElement];
  // `selectionStart` is `null` for some types of input, such as `email` and `number`.
  if (typeof field.selectionStart === 'number' && old?.value === field.value) {
    field.setSelectionRange(old.selectionStart, old.selectionEnd);
  }
}

/** How many history entries to remember. It is as many as a browser keeps. */
const MAX_REMEMBERED = 50;

/** Remembers the focused element of each history entry, to focus it again on Back and Forward. */
export class FocusMemory {
  private readonly elements = new Map<number, WeakRef<HTMLElement>>();
  private shownId: number | undefined;

  save(): void {
    const element = focusedElement();
    if (!element || this.shownId === undefined) return;
    this.elements.set(this.shownId, new WeakRef(element));
    for (const id of [...this.elements.keys()].slice(0, -MAX_REMEMBERED)) this.elements.delete(id);
  }

  /**
   * Call this when the page of entry `id` is shown. On Back or Forward, returns the element that
   * had the focus when the user left that entry.
   */
  arrive(id: number, cause: string): HTMLElement | undefined {
    this.shownId = id;
    return cause === 'pop' ? this.elements.get(id)?.deref() : undefined;
  }
}
