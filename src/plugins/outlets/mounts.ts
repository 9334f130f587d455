import { watchForLoss } from '../../hooks/screens.js';
import type { PluginScreen } from '../../types/hooks.js';
import type { RouteData } from '../../types/navigation.js';
import { SET_ROUTE } from '../dom.js';
import { saveFocus } from '../focus.js';
import { saveInnerOffsets } from '../offsets.js';
import { isDestroyed } from './marionette.js';
import { findSpot, type Outlet, type Spot } from './places.js';
import { watchRenders } from './renders.js';
import {
  attachView,
  createCustomElement,
  destroyView,
  insertView,
  isRegion,
  takeViewOut,
  toView,
  watchRemove,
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
  /** Set while the view is out of the document, as its route is suspended. */
  isAway?: boolean;
  /** Set if the app has called its `remove` meanwhile. */
  isRemoved?: boolean;
  stopWatching?: () => void;
}

/** What mounting has to know of the views that are, or may be, suspended. */
export interface Neighbours {
  /** A view is about to go into this host. */
  makeRoom(host: Element): void;
  /** Whether this screen's view may be left to a region, which would empty it for the next. */
  suitsRegion(screen: PluginScreen, region: Region): boolean;
}

/** The views that have been mounted, by the screen that they belong to. */
export class Mounts {
  /** The levels of the page on screen. */
  page: readonly PluginScreen[] = [];

  private readonly mounts = new Map<PluginScreen, Mount>();

  constructor(
    private readonly outlets: Record<string, Outlet>,
    private readonly neighbours: Neighbours,
  ) {}

  get(screen: PluginScreen): Mount | undefined {
    return this.mounts.get(screen);
  }

  /** Where a screen will go. Until there is one, that is the default outlet within the levels that stay. */
  spotAhead(screen: PluginScreen | undefined, kept: number): Spot {
    return this.spotFor(screen ?? { parent: this.page[kept - 1], route: undefined });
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
      const region = this.regionFor(screen, view, place, host);
      const mount: Mount = { view, host, layer: layer < 0 ? (parent?.layer ?? 0) : layer, region };
      this.mounts.set(screen, mount);
      view[SET_ROUTE]?.(route);
      // A region may put its view in the place of its own element.
      const isInParent = parent?.view.el.contains(host);
      this.neighbours.makeRoom(host);
      if (region) region.show(view);
      else attachView(view, this.clearOut(host, place));
      const wasConnected = view.el.isConnected;
      watchForLoss(
        screen,
        () => !!mount.isRemoved || isDestroyed(view) || (wasConnected && this.isMissing(screen)),
      );
      if (parent && isInParent) this.keepInPlace(screen, mount, parent.view);
      return true;
    } catch (error) {
      if (!this.mounts.has(screen)) this.discard(view);
      throw error;
    }
  }

  /** Takes a view out of the document, alive. Returns a function that puts it back. */
  takeOut(screen: PluginScreen, mount: Mount): () => void {
    const { view } = mount;
    mount.isAway = true;
    if (mount.region?.currentView === view) mount.region.detachView?.();
    else takeViewOut(view);
    const stopWatching = watchRemove(view, () => (mount.isRemoved = true));
    return () => {
      stopWatching();
      const { place, host, fault } = this.spotFor(screen);
      if (!host) throw new Error(fault);
      const region = this.regionFor(screen, view, place, host);
      Object.assign(mount, { host, region, isAway: false, restore: undefined });
      if (region) region.show(view);
      else insertView(view, this.clearOut(host, place));
    };
  }

  /** Clears the outlet of a view that has stayed in it, of what other code has drawn there since. */
  tidyAround(screen: PluginScreen): void {
    const { place, host } = this.spotFor(screen);
    if (host && host === this.get(screen)?.view.el.parentElement) this.clearOut(host, place);
  }

  /** Destroys a view that will never be mounted. One that is in the document is someone else's. */
  discard(content: unknown): void {
    const view = toView(content);
    if (view && !view.el.isConnected) destroyView(view);
  }

  unmount(screen: PluginScreen): void {
    const { view, region, restore, isAway, stopWatching } = this.get(screen) ?? {};
    this.mounts.delete(screen);
    this.page = this.page.filter((other) => other !== screen);
    stopWatching?.();
    if (region && region.currentView === view) region.empty();
    else if (view && (!region || restore || isAway)) destroyView(view);
  }

  clear(): void {
    for (const screen of [...this.mounts.keys()].reverse()) this.unmount(screen);
  }

  /** A region holds one Marionette view at a time, so anything else goes straight into its element. */
  private regionFor(
    screen: PluginScreen,
    view: View,
    place: unknown,
    host: Element,
  ): Region | undefined {
    if (!isRegion(place) || !view.triggerMethod) return undefined;
    const isShared = [...this.mounts.values()].some(
      (it) => !it.region && it.view.el.parentNode === host,
    );
    return !isShared && this.neighbours.suitsRegion(screen, place) ? place : undefined;
  }

  /** Whether a view has left the document, other than by our doing to it or to a view around it. */
  private isMissing(screen: PluginScreen): boolean {
    for (let level: PluginScreen | undefined = screen; level; level = level.parent) {
      const mount = this.get(level);
      if (mount?.isAway || mount?.restore) return false;
    }
    return this.get(screen)?.view.el.isConnected === false;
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
      if (mount.restore || mount.isAway) return;
      const restores = [saveInnerOffsets(view.el), saveFocus()];
      mount.restore = () => restores.forEach((restore) => restore());
      if (mount.region) mount.region.detachView?.();
      else view.el.remove();
    };
    const putBack = () => {
      // A view that has left an outlet which is still there was taken out by the app.
      const isIntact = parent.el.contains(mount.host) || parent.el.contains(view.el);
      if ((!mount.restore && isIntact) || mount.isAway || isDestroyed(view)) return;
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
