import { findListeners, watchForLoss } from '../../hooks/listeners.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import type { RouteData } from '../../types/navigation.js';
import { SET_ROUTE } from '../dom.js';
import { saveFocus, saveInnerOffsets } from '../offsets.js';
import { findSpot, type Outlet, type Spot } from './places.js';
import { watchRenders } from './renders.js';
import {
  attachView,
  createCustomElement,
  destroyView,
  isDestroyed,
  isRegion,
  toView,
  type Region,
  type View,
} from './views.js';

export interface Mount {
  readonly view: View;
  host: Element;
  readonly layer: number;
  /** Set if the region shows the view itself. */
  region: Region | undefined;
  /** Set while the view is out of its parent's, which is drawing itself again. */
  restore?: (() => void) | undefined;
  stopWatching?: () => void;
}

/** The outlets that serve a page: those of its router, or else of the shell. */
export const mountsFor = (page: PluginPage): Mounts | undefined =>
  (findListeners(page, 'outlets') as { mounts?: Mounts } | undefined)?.mounts;

/** The views that are in the document, by the screen that they belong to. */
export class Mounts {
  /** The levels of the page on screen. */
  page: readonly PluginScreen[] = [];

  private readonly mounts = new Map<PluginScreen, Mount>();
  private readonly outlets: Record<string, Outlet>;
  private readonly stacks: boolean;

  constructor(outlets: Record<string, Outlet>, stacks: boolean) {
    this.outlets = outlets;
    this.stacks = stacks;
  }

  get(screen: PluginScreen): Mount | undefined {
    return this.mounts.get(screen);
  }

  /** Where a screen will go. Until there is one, that is the default outlet within the levels that stay. */
  hostFor(screen: PluginScreen | undefined, kept: number): Element | undefined {
    return this.spotFor(screen ?? { parent: this.page[kept - 1], route: undefined }).host;
  }

  /** Returns whether there was anything to mount. */
  mount(screen: PluginScreen, content: unknown, routeData: RouteData): boolean {
    const { element, route } = screen;
    const view = toView(element ? createCustomElement(element, routeData) : content);
    if (!view || !route) return false;
    try {
      const { place, host, layer, fault } = this.spotFor(screen);
      if (!host) throw new Error(fault);
      if (view.el.contains(host)) {
        throw new Error('A view cannot be its own outlet. Let it make its own `el`.');
      }
      const parent = this.parentOf(screen);
      // A region holds one Marionette view at a time, so anything else goes straight into its element.
      const region = isRegion(place) && !this.stacks && view.triggerMethod ? place : undefined;
      const mount: Mount = { view, host, layer: layer < 0 ? (parent?.layer ?? 0) : layer, region };
      this.mounts.set(screen, mount);
      view[SET_ROUTE]?.(route);
      // A region may put its view in the place of its own element.
      const isInParent = parent?.view.el.contains(host);
      if (region) region.show(view);
      else attachView(view, this.clearOut(host, place));
      // A view is out of the document for a while as its parent draws itself, or if its outlet is.
      const wasConnected = view.el.isConnected;
      watchForLoss(
        screen,
        () => isDestroyed(view) || (wasConnected && !view.el.isConnected && !mount.restore),
      );
      if (parent && isInParent) this.keepInPlace(screen, mount, parent.view);
      return true;
    } catch (error) {
      if (!this.mounts.has(screen)) this.discard(view);
      throw error;
    }
  }

  /** Destroys a view that will never be mounted. One that is in the document is someone else's. */
  discard(content: unknown): void {
    const view = toView(content);
    if (view && !view.el.isConnected) destroyView(view);
  }

  unmount(screen: PluginScreen): void {
    const { view, region, restore, stopWatching } = this.get(screen) ?? {};
    this.mounts.delete(screen);
    this.page = this.page.filter((other) => other !== screen);
    stopWatching?.();
    if (region && region.currentView === view) region.empty();
    else if (view && (!region || restore)) destroyView(view);
  }

  clear(): void {
    for (const screen of [...this.mounts.keys()].reverse()) this.unmount(screen);
  }

  /** What is not a screen is a placeholder, or was left by an error handler. */
  private clearOut(host: Element, place: unknown): Element {
    if (isRegion(place) && place.currentView) place.empty();
    const screens = new Set<Node>([...this.mounts.values()].map((mount) => mount.view.el));
    for (const node of [...host.childNodes]) if (!screens.has(node)) node.remove();
    return host;
  }

  /** Takes a view out while its parent draws itself again, and puts it in the new outlet. */
  private keepInPlace(screen: PluginScreen, mount: Mount, parent: View): void {
    const { view } = mount;
    const lift = () => {
      if (mount.restore) return;
      const restores = [saveInnerOffsets(view.el), saveFocus()];
      mount.restore = () => restores.forEach((restore) => restore());
      if (mount.region) mount.region.detachView?.();
      else view.el.remove();
    };
    const putBack = () => {
      // A view that has left an outlet which is still there was taken out by the app.
      const isIntact = parent.el.contains(mount.host) || parent.el.contains(view.el);
      if ((!mount.restore && isIntact) || isDestroyed(view)) return;
      const { place, host } = this.spotFor(screen);
      if (!host) return;
      const { restore } = mount;
      Object.assign(mount, { host, restore: undefined });
      if (mount.region && isRegion(place)) (mount.region = place).show(view);
      else this.clearOut(host, place).append(view.el);
      if (restore) restore();
      else view.delegateEvents?.();
    };
    mount.stopWatching = watchRenders(parent, lift, putBack);
  }

  private parentOf({ parent }: Pick<PluginScreen, 'parent'>): Mount | undefined {
    return parent && (this.get(parent) ?? this.parentOf(parent));
  }

  private spotFor(screen: Pick<PluginScreen, 'parent' | 'route'>): Spot {
    const own = screen.route?.outlet as string | undefined;
    return findSpot(this.outlets, own, this.parentOf(screen)?.view);
  }
}
