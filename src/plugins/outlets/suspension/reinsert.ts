// Chromium loses track of `<link>` and `<meta>` elements that `moveBefore` takes into a shadow root
// or out of one. Removing and inserting them the ordinary way avoids that.
import { findAll, findShadowRoots } from '../../elements.js';

const findDeep = (root: Element, selector: string): Element[] =>
  [root, ...findShadowRoots(root)].flatMap((it) => findAll(it, selector));

/** Removes the elements, calls `meanwhile`, and puts each back in its place. */
function reinsert(elements: Element[], meanwhile?: () => void): void {
  const places = elements.map((element) => [element, new Text()] as const);
  for (const [element, marker] of places) element.replaceWith(marker);
  meanwhile?.();
  for (const [element, marker] of places) marker.replaceWith(element);
}

/**
 * Calls `move`, which takes `root` into a shadow root. If the links went along, Chromium 147 would
 * go on applying their styles to the document.
 */
export const moveWithoutLinks = (root: Element, move: () => void): void =>
  reinsert(findDeep(root, 'link'), move);

function hasActiveSheet(element: Element): boolean {
  // A tree outside the document has no such list, nor has a shadow root in jsdom.
  const { styleSheets = [] } = element.getRootNode() as Partial<Document>;
  return [...styleSheets].some((it) => it.ownerNode === element);
}

/**
 * Call this once `root` is back from a shadow root. Chromium then ignores its metas and, in version
 * 147, its links. A link that works is left alone, as inserting it may load its styles again.
 */
export const reviveLinksAndMetas = (root: Element): void =>
  reinsert(findDeep(root, 'link, meta').filter((it) => !hasActiveSheet(it)));
