// Finds the outlet (an element or a Marionette region) that a route's view is to be mounted in.
import { isStowed } from '../anchor.js';
import { unmasked } from '../elements.js';
import { elementOfRegion, isRegion, type Region } from './regions.js';
import type { View } from './views.js';

type OutletTarget = string | Element | Region;

/**
 * Where to mount views: a selector, an element or a Marionette region. It may also be a function
 * that returns one of these, which is called each time the outlet is needed.
 */
export type Outlet = OutletTarget | (() => OutletTarget | null | undefined);

/** The result of looking for an outlet. `place` is the selector, element or region. */
export interface Spot {
  readonly place: unknown;
  /** The outlet's element, or `undefined` if it was not found. */
  readonly host: Element | undefined;
  /**
   * The outlet's position in the map given to `outlets()`, or -1 if it is not in the map. A later
   * outlet, such as one for modals, lies over an earlier one.
   */
  readonly layer: number;
  /** The error message to use if `host` is missing. */
  readonly fault: string;
}

/**
 * Finds the outlet for a route. `own` is the route's `outlet` property. `parent` is the view of the
 * nearest ancestor route with a view. Without `own`, the outlet is the `[data-outlet]` in `parent`
 * or, with no `parent`, the first of `outlets`.
 */
export function findSpot(
  outlets: Record<string, Outlet>,
  own: string | undefined,
  parent: View | undefined,
): Spot {
  const keys = Object.keys(outlets);
  const name = own ?? (parent ? '[data-outlet]' : keys[0]) ?? '';
  const layer = keys.indexOf(name);
  const outlet = outlets[name];
  let place: unknown;
  if (layer < 0) place = (parent && findInView(parent, name)) ?? own;
  else place = typeof outlet === 'function' ? outlet() : outlet;

  const element = isRegion(place) ? elementOfRegion(place) : place;
  const host = typeof element === 'string' ? findIn(document, element) : element;
  const sought: unknown = isRegion(place) ? place.el : place;
  const selector = typeof sought === 'string' && sought !== name ? ` (${sought})` : '';
  const where = parent && layer < 0 ? "the parent route's view" : 'the document';
  const fault = `The outlet "${name}"${selector} is not in ${where}. Add it, or set the route's outlet.`;
  return { place, host: host instanceof Element ? host : undefined, layer, fault };
}

/** Returns the view's Marionette region called `name`, or else uses `name` as a selector. */
function findInView(view: View, name: string): OutletTarget | null | undefined {
  const region = (view as { getRegion?(name: string): Region | undefined }).getRegion?.(name);
  const { shadowRoot } = unmasked(view.el);
  return region ?? findIn(view.el, name) ?? (shadowRoot && findIn(shadowRoot, name));
}

/**
 * Like `querySelector`, but skips the elements of hidden pages, which may have the same outlets as
 * the page on screen.
 */
function findIn(root: ParentNode, selector: string): Element | undefined {
  const first = unmasked(root).querySelector(selector) ?? undefined;
  // If `root` is itself in a hidden page, every match is hidden, so the first match is used.
  if (!first || !isStowed(first) || (root instanceof Element && isStowed(root))) return first;
  return [...unmasked(root).querySelectorAll(selector)].find((it) => !isStowed(it));
}
