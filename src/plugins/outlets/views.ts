import type { RouteData } from '../../types/navigation.js';
import type { Bag, Open } from '../../types/values.js';
import { elementOf, SET_ROUTE } from '../dom.js';
import {
  isAttached,
  isMarionetteView,
  isRendered,
  moveView,
  tellMarionette2,
} from './marionette.js';

/** A Backbone view, or anything shaped like one. */
export interface View extends Bag {
  el: HTMLElement;
  render?(): unknown;
  remove(): unknown;
  [SET_ROUTE]?(route: object): void;
  triggerMethod?(event: string, argument: unknown): unknown;
  trigger?(event: string, argument: unknown): unknown;
  delegateEvents?(): unknown;
}

/** The members of a Marionette region that we use, so that its typings are not needed. */
export interface Region {
  el?: Open;
  currentView?: unknown;
  getEl?(selector: Open): ArrayLike<unknown>;
  show(view: Open): unknown;
  empty(): unknown;
  detachView?(): unknown;
}

export const isRegion = (outlet: unknown): outlet is Region =>
  typeof (outlet as Partial<Region> | undefined)?.empty === 'function' &&
  'show' in (outlet as object) &&
  'el' in (outlet as object);

/** The region of a view looks for its selector within that view. */
export const elementOfRegion = (region: Region): unknown =>
  (typeof region.el === 'string' && region.getEl?.(region.el)[0]) || region.el;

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

/** Renders a view into `host`. */
export function attachView(view: View, host: Element): void {
  // React lays out and focuses as it renders, so it has to be in the document by then.
  if (view[SET_ROUTE]) host.append(view.el);
  if (!isRendered(view)) view.render?.();
  if (view[SET_ROUTE]) return;
  tellMarionette2(view, 'before:show');
  insertView(view, host);
  tellMarionette2(view, 'show');
}

/** A Marionette view gets the events that a region would give it, here and when it is taken out. */
export function insertView(view: View, host: Element): void {
  if (host.isConnected && !isAttached(view)) moveView(view, 'attach', () => host.append(view.el));
  else host.append(view.el);
}

export function takeViewOut(view: View): void {
  moveView(view, 'detach', () => view.el.remove());
}

/** A view that is out of the document shows no other sign of having been removed. Returns the undo. */
export function watchRemove(view: View, onRemove: () => void): () => void {
  const { remove } = view;
  const isOwn = Object.hasOwn(view, 'remove');
  view.remove = (...args) => {
    onRemove();
    return remove.apply(view, args);
  };
  return () => void (isOwn ? (view.remove = remove) : Reflect.deleteProperty(view, 'remove'));
}

export function destroyView(view: View): void {
  if (isMarionetteView(view)) (view.destroy as () => void).call(view);
  else view.remove();
}

/** Triggers an event on a view, which for Marionette also calls its `on…` method. */
export function tellView(view: View | undefined, event: string, argument: unknown): void {
  if (view?.triggerMethod) view.triggerMethod(event, argument);
  else view?.trigger?.(event, argument);
}
