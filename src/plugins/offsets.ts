// Reads, saves and restores scroll offsets, which a browser forgets when an element is hidden or
// moved.
import { listenOnWindow } from './dom.js';
import { contains, findAll, findShadowRoots, unmasked } from './elements.js';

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

/**
 * Makes `offsetOf` return `offset` instead of the real offset. Use this while the content is too
 * short to scroll that far. Returns a function that undoes this.
 */
export function holdOffset(element: Element, offset: Offset): () => void {
  held.set(element, offset);
  return () => void (held.get(element) === offset && held.delete(element));
}

/** Saves the scroll offsets of `elements`. Returns a function that restores them. */
export function saveOffsets(elements: Iterable<Element>): () => void {
  const offsets = [...elements].map((element) => [element, offsetOf(element)] as const);
  return () => {
    for (const [element, offset] of offsets) setOffset(element, offset);
  };
}

/**
 * `saveInnerOffsets` does not search an element with more children than this. Reading each row's
 * offset would take longer than the rest of a navigation.
 */
const LONG_LIST = 50;

/** The elements that have fired a `scroll` event. */
const scrolled = /* @__PURE__ */ new Set<WeakRef<Element>>();
const noted = /* @__PURE__ */ new WeakSet<Element>();

/**
 * Records which elements scroll, so that `saveInnerOffsets` finds them even inside a long list.
 * Returns a function that stops recording.
 */
export function noteScrolling(): () => void {
  const scroll = ({ target }: Event) => {
    if (!(target instanceof Element) || noted.has(target)) return;
    noted.add(target);
    for (const it of scrolled) if (!it.deref()) scrolled.delete(it);
    scrolled.add(new WeakRef(target));
  };
  return listenOnWindow({ scroll }, { capture: true });
}

/**
 * Like `saveOffsets`, for `root` and all that is scrolled inside it. It walks the tree as well as
 * reading `scrolled`, because the latest `scroll` event may not have fired yet.
 */
export function saveInnerOffsets(root: Element): () => void {
  const trees = [root, ...findShadowRoots(root)];
  const candidates = new Set<ParentNode>(trees);
  for (const parent of candidates) {
    const { children, childElementCount } = unmasked(parent);
    if (childElementCount <= LONG_LIST) for (const child of children) candidates.add(child);
  }
  for (const reference of scrolled) {
    const element = reference.deref();
    if (element && contains(root, element)) candidates.add(element);
  }
  const elements = [...candidates].filter((it) => it instanceof Element);
  const restore = saveOffsets(elements.filter((it) => actualOffsetOf(it).some(Boolean)));
  return () => {
    restore();
    // A link that was moved may load its styles again, and a pane may not scroll without them.
    for (const tree of trees) {
      for (const link of findAll(tree, STYLE_LINKS)) whenStyled(link as HTMLLinkElement, restore);
    }
  };
}

const STYLE_LINKS = 'link[rel=stylesheet]:not([disabled])';

/**
 * Calls `work` once the link has its styles. A `load` event alone does not show that, as it may be
 * from before the link was moved.
 */
function whenStyled(link: HTMLLinkElement, work: () => void): void {
  if (link.sheet) work();
  else link.addEventListener('load', () => whenStyled(link, work), { once: true });
}
