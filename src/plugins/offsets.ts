// How far elements are scrolled, which is lost when content is hidden or moved.
import { listenOnWindow } from './dom.js';
import { contains, findShadowRoots, unmasked } from './elements.js';

export type Offset = [left: number, top: number];

const held = /* @__PURE__ */ new WeakMap<Element, Offset>();

export const viewport = (): Element => document.scrollingElement ?? document.documentElement;

export function actualOffsetOf(element: Element): Offset {
  const { scrollLeft, scrollTop } = unmasked(element);
  return [scrollLeft, scrollTop];
}

export const offsetOf = (element: Element): Offset => held.get(element) ?? actualOffsetOf(element);

export function setOffset(element: Element, [left, top]: Offset): void {
  // jsdom has no `scrollTo`.
  (unmasked(element) as Partial<Element>).scrollTo?.({ left, top, behavior: 'instant' });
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

/** Asking each row of a longer list for its offset would take longer than the rest of a navigation. */
const LONG_LIST = 50;

/** The elements that have raised `scroll`. */
const scrolled = /* @__PURE__ */ new Set<WeakRef<Element>>();
const noted = /* @__PURE__ */ new WeakSet<Element>();

/** Lets `saveInnerOffsets` find what has scrolled within a long list. Returns a function that stops it. */
export function noteScrolling(): () => void {
  const scroll = ({ target }: Event) => {
    if (!(target instanceof Element) || noted.has(target)) return;
    noted.add(target);
    for (const it of scrolled) if (!it.deref()) scrolled.delete(it);
    scrolled.add(new WeakRef(target));
  };
  return listenOnWindow({ scroll }, { capture: true });
}

/** `saveOffsets` for an element and all within it. The event for the latest scrolling may be yet to come. */
export function saveInnerOffsets(root: Element): () => void {
  const candidates = new Set<ParentNode>([root, ...findShadowRoots(root)]);
  for (const parent of candidates) {
    const { children, childElementCount } = unmasked(parent);
    if (childElementCount <= LONG_LIST) for (const child of children) candidates.add(child);
  }
  for (const reference of scrolled) {
    const element = reference.deref();
    if (element && contains(root, element)) candidates.add(element);
  }
  const elements = [...candidates].filter((it) => it instanceof Element);
  return saveOffsets(elements.filter((it) => actualOffsetOf(it).some(Boolean)));
}
