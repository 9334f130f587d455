// A hidden view keeps its ids, for its own code. If the page on screen has one of them too, labels,
// SVG and `getElementById` might find the hidden one, so then the view is set aside.
import { isStowed, STOWED } from '../../anchor.js';
import { closest, findAll, matches, unmasked } from '../../elements.js';
import type { Rule, Suspended } from './rules.js';

/** The hidden views that have ids and are not set aside, by their element. */
const holders = /* @__PURE__ */ new Map<Element, { view: Suspended; selector: string }>();

/** Follows what is drawn on screen, for as long as there is a holder. */
let observer: MutationObserver | undefined;

/** For more ids than this, one search for all that have an id is quicker. */
const MANY = 20;

const idOf = (element: Element): string => unmasked(element).id;

/** jsdom, in which apps test their routes, has no `CSS.escape`. */
const escapeName = (name: string): string =>
  name.replace(/^[\d-]|[^\w\x80-\uffff-]/g, (it) => `\\${it.charCodeAt(0).toString(16)} `);

/** The elements of a tree that have the id of one of these. */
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

/** An empty paragraph is only an anchor, and `findInSight` passes over one that is hidden. */
export const IDS_BUT_ANCHORS = /* @__PURE__ */ idsIn('[id]:not(p:empty)');

function onDrawing(records: MutationRecord[]): void {
  for (const { type, target, addedNodes } of records) {
    if (type === 'attributes') yieldIds([target as Element]);
    else for (const node of addedNodes) if (node instanceof Element) makeWayFor(node);
  }
}

/** Sets aside each hidden view that shares an id with this part of the page on screen. */
export function makeWayFor(part: Element): void {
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

/** A new view goes before it, so that an id which it draws is found first even before we hear of that. */
export const findFirstHolder = (host: Element): Element | null =>
  (holders.size && [...unmasked(host).children].find((it) => holders.has(it))) || null;

/** For a view that is no longer hidden in its outlet. */
export function forgetIds(element: Element): void {
  holders.delete(element);
  if (!holders.size) observer?.disconnect();
}
