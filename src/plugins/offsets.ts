// How far elements are scrolled, which is lost when content is hidden or moved.
export type Offset = [left: number, top: number];

const held = new WeakMap<Element, Offset>();

export const viewport = (): Element => document.scrollingElement ?? document.documentElement;

export const offsetOf = (element: Element): Offset =>
  held.get(element) ?? [element.scrollLeft, element.scrollTop];

export function setOffset(element: Element, [left, top]: Offset): void {
  element.scrollTo({ left, top, behavior: 'instant' });
}

/** Has `offsetOf` answer with `offset` while the content is too short for it. Returns the undo. */
export function holdOffset(element: Element, offset: Offset): () => void {
  held.set(element, offset);
  return () => void (held.get(element) === offset && held.delete(element));
}

/** Notes how far the elements are scrolled. Returns a function that scrolls them back. */
export function saveOffsets(elements: Iterable<Element>): () => void {
  const offsets = [...elements].map((element) => [element, offsetOf(element)] as const);
  return () => {
    for (const [element, offset] of offsets) setOffset(element, offset);
  };
}

/** The same for an element and all within it. */
export function saveInnerOffsets(element: Element): () => void {
  const all = [element, ...element.querySelectorAll('*')];
  return saveOffsets(all.filter((it) => it.scrollTop || it.scrollLeft));
}
