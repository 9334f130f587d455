import type { Bag, Open, RouteData } from '../../types/navigation.js';
import { elementOf, SET_ROUTE } from '../dom.js';

/** A Backbone view, or anything shaped like one. */
export interface View extends Bag {
  el: HTMLElement;
  render?(): unknown;
  remove(): unknown;
  [SET_ROUTE]?(route: object): void;
  triggerMethod?(event: string, view: View): unknown;
  trigger?(event: string): unknown;
}

/** The members of a Marionette region that we use, so that its typings are not needed. */
export interface Region {
  el?: Open;
  currentView?: unknown;
  getEl?(selector: Open): ArrayLike<unknown>;
  show(view: Open): unknown;
  empty(): unknown;
}

export const isRegion = (outlet: unknown): outlet is Region =>
  typeof (outlet as Partial<Region> | undefined)?.empty === 'function' &&
  'show' in (outlet as object) &&
  'el' in (outlet as object);

/** The region of a view looks for its selector within that view. */
export const elementOfRegion = (region: Region): unknown =>
  (typeof region.el === 'string' && region.getEl?.(region.el)[0]) || region.el;

const isMarionetteView = (view: View): boolean => 'supportsDestroyLifecycle' in view;

/** What `show` returned as a view, if it is one or is an element. */
export function toView(content: unknown): View | undefined {
  const el = elementOf(content);
  if (!el) return undefined;
  if (el === content) return { el, remove: () => el.remove() };
  return typeof (content as Partial<View>).render === 'function' ? (content as View) : undefined;
}

export function createCustomElement(tag: string, routeData: RouteData): HTMLElement {
  if (!customElements.get(tag)) {
    throw new Error(
      `The custom element <${tag}> is not defined. Call customElements.define() before going there.`,
    );
  }
  return Object.assign(document.createElement(tag), { routeData });
}

/** Renders a view into `host`. A Marionette view gets the events and flags that a region would give it. */
export function attachView(view: View, host: Element): void {
  if (!view._isRendered) view.render?.();
  const isAttaching = isMarionetteView(view) && host.isConnected && !view._isAttached;
  if (isAttaching) view.triggerMethod?.('before:attach', view);
  host.append(view.el);
  if (isAttaching) {
    view._isAttached = true;
    view.triggerMethod?.('attach', view);
  }
}

export function destroyView(view: View): void {
  if (isMarionetteView(view)) (view.destroy as () => void).call(view);
  else view.remove();
}
