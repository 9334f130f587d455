// Gives the `outlets` plugin one interface for all that a route's `show` hook may return: a
// Backbone, Marionette or React view, or a bare element.
import type { RouteData } from '../../types/navigation.js';
import type { Bag } from '../../types/values.js';
import { elementOf, SET_HIDDEN, SET_ROUTE } from '../dom.js';
import { isConnected, remove } from '../elements.js';
import {
  isAttached,
  isMarionetteView,
  isRendered,
  moveView,
  tellMarionette2,
} from './marionette.js';

/** A Backbone view, or any object with the same members. */
export interface View extends Bag {
  el: HTMLElement;
  render?(): unknown;
  remove(): unknown;
  [SET_ROUTE]?(route: object, onBreak: (error: unknown) => void): void;
  /**
   * Tells a React view that it is hidden, or visible again. Returns the portals (its elements
   * outside `el`) that it has hidden.
   */
  [SET_HIDDEN]?(isHidden: boolean): Element[];
  triggerMethod?(event: string, argument: unknown): unknown;
  trigger?(event: string, argument: unknown): unknown;
  once?(event: string, listener: unknown, context?: unknown): unknown;
  off?(event: string | null, listener: unknown, context?: unknown): unknown;
  delegateEvents?(): unknown;
}

/**
 * Returns the result of `show` as a `View`, wrapping a bare element. Returns `undefined` if the
 * result is neither a view nor an element.
 */
export function toView(content: unknown): View | undefined {
  const el = elementOf(content);
  if (!el) return undefined;
  if (el === content) return { el, remove: () => remove(el) };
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

/**
 * Renders a view, and calls `insert` to put it in `host`. A Marionette view gets the same events
 * that a region would trigger.
 */
export function attachView(view: View, host: Element, insert: () => void): void {
  // Only a React view has `SET_ROUTE`. Its components may measure and focus elements as they
  // render, so it has to be in the document first.
  if (view[SET_ROUTE]) insert();
  if (!isRendered(view)) view.render?.();
  if (view[SET_ROUTE]) return;
  tellMarionette2(view, 'before:show');
  if (isConnected(host) && !isAttached(view)) moveView(view, 'attach', insert);
  else insert();
  tellMarionette2(view, 'show');
}

export function destroyView(view: View): void {
  if (isMarionetteView(view)) (view.destroy as () => void).call(view);
  else view.remove();
}

/** Triggers an event on a view. A Marionette view also gets a call, such as `onResume`. */
export function triggerOnView(view: View | undefined, event: string, argument: unknown): void {
  if (view?.triggerMethod) view.triggerMethod(event, argument);
  else view?.trigger?.(event, argument);
}
