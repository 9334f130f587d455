// Handles ids that a hidden view shares with the page on screen. The hidden view's ids are not
// removed, because its own code needs them. But a label, an SVG reference or `getElementById` could
// then find the hidden element, so on a clash the view is set aside (moved into a shadow root of
// its own).
import { escapeName, isStowed, STOWED } from '../../anchor.js';
import { closest, findAll, matches, unmasked } from '../../elements.js';
import type { Rule, Suspended } from './rules.js';

/** The hidden views that have ids and are still in their outlet, by their root element. */
const holders = /* @__PURE__ */ new Map<Element, { view: Suspended; selector: string }>();

/** Watches the document for new ids, for as long as `holders` has an entry. */
let observer: MutationObserver | undefined;

/** With more ids than this, one query for `[id]` is faster than a query for each id. */
const MANY = 20;

const idOf = (element: Element): string => unmasked(element).id;

/** Returns the elements in `tree` that have the same id as one of `elements`. */
function findNamesakes(tree: ParentNode, elements: Element[]): Element[] {
  const ids = new Set(elements.map(idOf).filter(Boolean));
  if (ids.size > MANY) return findAll(tree, '[id]').filter((it) => ids.has(idOf(it)));
  return [...ids].flatMap((id) => findAll(tree, `#${escapeName(id)}`));
}

const idsIn = (selector: string): Rule => ({
  selector,
  apply(elements, view) {
    if (view.isAway) return;
    if (!findNamesakes(view.tree, elements).every(isStowed)) return view.setAside();
    holders.set(view.el, { view, selector });
    observer ??= new MutationObserver(onDrawing);
    observer.observe(view.tree, { subtree: true, childList: true, attributeFilter: ['id'] });
  },
});

export const IDS = /* @__PURE__ */ idsIn('[id]');

/**
 * Like `IDS`, but ignores empty paragraphs. Those serve only as targets for `#anchor` links, and
 * our anchor lookup (`findInSight`) skips the hidden ones anyway.
 */
export const IDS_BUT_ANCHORS = /* @__PURE__ */ idsIn('[id]:not(p:empty)');

function onDrawing(records: MutationRecord[]): void {
  for (const { type, target, addedNodes } of records) {
    if (type === 'attributes') yieldIds([target as Element]);
    else for (const node of addedNodes) if (node instanceof Element) resolveIdClashes(node);
  }
}

/**
 * Sets aside each hidden view that shares an id with `part`, an element of the page on screen, or
 * with anything inside `part`.
 */
export function resolveIdClashes(part: Element): void {
  if (holders.size && !isStowed(part)) yieldIds(findAll(part, '[id]'));
}

function yieldIds(elements: Element[]): void {
  const shown = elements.filter((it) => !isStowed(it));
  for (const tree of new Set([...holders.values()].map(({ view }) => view.tree))) {
    for (const namesake of findNamesakes(tree, shown)) {
      const holder = holders.get(closest(namesake, `[${STOWED}]`) as Element);
      if (holder && matches(namesake, holder.selector)) holder.view.setAside();
    }
  }
}

/**
 * Returns the first hidden view in `host` that has ids. A new view is inserted before it. If the
 * two share an id, `getElementById` then finds the new element, even before our observer has run.
 */
export const findFirstHolder = (host: Element): Element | null =>
  (holders.size && [...unmasked(host).children].find((it) => holders.has(it))) || null;

/** Stops tracking the ids of a view, once it is visible again or has left its outlet. */
export function forgetIds(element: Element): void {
  holders.delete(element);
  if (!holders.size) observer?.disconnect();
}
