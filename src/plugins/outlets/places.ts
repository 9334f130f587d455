// Works out where in the document a view belongs.
import { isStowed } from '../anchor.js';
import { unmasked } from '../elements.js';
import { elementOfRegion, isRegion, type Region } from './regions.js';
import type { View } from './views.js';

type OutletTarget = string | Element | Region;

/** A selector, an element or a Marionette region, or a function that returns one when it is needed. */
export type Outlet = OutletTarget | (() => OutletTarget | null | undefined);

export interface Spot {
  readonly place: unknown;
  /** Missing if the outlet is not there. */
  readonly host: Element | undefined;
  /** The position of its outlet in the map, or else -1. Later outlets lie over earlier ones. */
  readonly layer: number;
  /** What to tell the app if there is no host. */
  readonly fault: string;
}

/** `own` is the route's `outlet`, and `parent` the nearest view above it. */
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

/** A region of a Marionette view, by its name, or else an element, by a selector. */
function findInView(view: View, name: string): OutletTarget | null | undefined {
  const region = (view as { getRegion?(name: string): Region | undefined }).getRegion?.(name);
  const { shadowRoot } = unmasked(view.el);
  return region ?? findIn(view.el, name) ?? (shadowRoot && findIn(shadowRoot, name));
}

/** A hidden view may have an outlet like the one that is meant. */
function findIn(root: ParentNode, selector: string): Element | undefined {
  const first = unmasked(root).querySelector(selector) ?? undefined;
  // Within a view that is hidden itself, all are.
  if (!first || !isStowed(first) || (root instanceof Element && isStowed(root))) return first;
  return [...unmasked(root).querySelectorAll(selector)].find((it) => !isStowed(it));
}
