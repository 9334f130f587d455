// Mounts and tracks the view of each screen (one level of a page, such as a layout or its child
// route). When a parent's view re-renders, the views of its child routes are moved to the new
// outlets.
import { failScreen } from '../../hooks/broken-views.js';
import { showsError, watchForLoss } from '../../hooks/screens.js';
import type { PluginScreen } from '../../types/hooks.js';
import type { RouteData } from '../../types/navigation.js';
import { SET_ROUTE } from '../dom.js';
import { contains, isConnected, remove } from '../elements.js';
import { saveFocus } from '../focus.js';
import { saveInnerOffsets } from '../offsets.js';
import { isDestroyed, detachWithEvents } from './marionette.js';
import { Mount } from './mount.js';
import { findSpot, type Outlet, type Spot } from './places.js';
import { isRegion, needsWholeElement } from './regions.js';
import { watchRenders } from './renders.js';
import type { Suspension } from './suspension/index.js';
import { createCustomElement, destroyView, toView, type View } from './views.js';

/**
 * What `Mounts` needs from the store of suspended views (those of routes that were left, but stay
 * alive so that they can be shown again).
 */
export interface SuspendedViews {
  /**
   * Hides the suspended views in `host`, the outlet element that another view is about to enter.
   * With `needsAll`, also moves them out, as the new view cannot share `host`.
   */
  makeRoom(host: Element, needsAll: boolean): void;
  /** Exits the suspended route whose view has this element, because a new route is mounting it. */
  exitOwnerOf(element: Element): void;
  suspensionOf(screen: PluginScreen): Suspension | undefined;
}

/** The mounted views, by screen. */
export class Mounts {
  /** The screens of the page that the user sees, outermost first. */
  onScreen: readonly PluginScreen[] = [];

  private readonly mounts = new Map<PluginScreen, Mount>();

  constructor(
    private readonly outlets: Record<string, Outlet>,
    private readonly suspendedViews: SuspendedViews,
  ) {}

  get(screen: PluginScreen): Mount | undefined {
    return this.mounts.get(screen);
  }

  /**
   * Returns the outlet that `screen` will be mounted in. A lazy route has no screen until its code
   * has loaded. For such a route, returns the default outlet of the innermost parent that stays
   * (`kept` counts those parents).
   */
  spotForLoading(screen: PluginScreen | undefined, kept: number): Spot {
    return this.spotFor(screen ?? { parent: this.onScreen[kept - 1], route: undefined });
  }

  /**
   * Mounts the custom element that the route's definition names, or else `content`, the result of
   * the route's `show` hook. Returns whether there was anything to mount.
   */
  mount(screen: PluginScreen, content: unknown, routeData: RouteData): boolean {
    const { element, route } = screen;
    const view = toView(element ? createCustomElement(element, routeData) : content);
    if (!view || !route) return false;
    try {
      const { place, host, layer, fault } = this.spotToMount(screen);
      if (!host) throw new Error(fault);
      if (contains(view.el, host)) {
        throw new Error('A view cannot be its own outlet. Let it make its own `el`.');
      }
      this.makeRoom(place, host, view);
      this.suspendedViews.exitOwnerOf(view.el);
      const parent = this.parentMountOf(screen);
      const mount = new Mount(view, host, layer < 0 ? (parent?.layer ?? 0) : layer, this.isMounted);
      // Check this before `putUp`: a region with `replaceElement` takes `host` out of the parent.
      const outer = (mount.outer = contains(parent?.view.el, host) ? parent : undefined);
      this.mounts.set(screen, mount);
      view[SET_ROUTE]?.(route, (error) => this.onBreak(screen, mount, error));
      mount.putUp(place);
      const wasConnected = isConnected(view.el);
      watchForLoss(
        screen,
        () => mount.isBroken || isDestroyed(view) || this.isMissing(screen, wasConnected),
      );
      if (outer) outer.stopWatching ??= this.watch(outer);
      return true;
    } catch (error) {
      if (!this.mounts.has(screen)) this.discard(view);
      throw error;
    }
  }

  /**
   * Puts a hidden view back in its outlet. The outlet is looked up again, as a re-render may have
   * replaced its element.
   */
  putBack(screen: PluginScreen): void {
    const mount = this.get(screen) as Mount;
    const { place, host, fault } = this.spotFor(screen);
    if (!host) throw new Error(fault);
    this.makeRoom(place, host, mount.view);
    mount.putBack(place, host);
  }

  /**
   * Destroys a view that will never be mounted. A view that is in the document is left alone,
   * because other code has put it there.
   */
  discard(content: unknown): void {
    const view = toView(content);
    if (view && !isConnected(view.el)) destroyView(view);
  }

  unmount(screen: PluginScreen): void {
    const mount = this.get(screen);
    this.disown(screen);
    mount?.destroy();
  }

  /** Stops tracking the view of a screen, without destroying the view. */
  disown(screen: PluginScreen): void {
    this.get(screen)?.stopWatching?.();
    this.mounts.delete(screen);
    this.onScreen = this.onScreen.filter((other) => other !== screen);
  }

  clear(): void {
    for (const screen of [...this.mounts.keys()].reverse()) this.unmount(screen);
  }

  private readonly isMounted = (node: Node): boolean =>
    [...this.mounts.values()].some(({ view }) => view.el === node);

  private makeRoom(place: unknown, host: Element, { triggerMethod }: View): void {
    this.suspendedViews.makeRoom(
      host,
      isRegion(place) && !!triggerMethod && needsWholeElement(place),
    );
  }

  /** Fails the route of a view that has crashed after mounting, as a React tree may. */
  private onBreak(screen: PluginScreen, mount: Mount, error: unknown): void {
    mount.isBroken = true;
    // The crash has removed the view's content, and with it the outlets of child routes. Put the
    // outlets back, because a child may hold unsaved input that its `preventNavigation` protects.
    for (const { outer, host } of this.mounts.values()) {
      if (outer === mount) mount.view.el.append(host);
    }
    failScreen(screen, error);
  }

  /**
   * Whether other code has removed the view of a screen. Returns `false` if we ourselves have moved
   * that view, or a parent's view, out of its outlet.
   */
  private isMissing(screen: PluginScreen, wasConnected: boolean): boolean {
    const { suspendedViews } = this;
    if (suspendedViews.suspensionOf(screen)?.isLost) return true;
    for (let level: PluginScreen | undefined = screen; level; level = level.parent) {
      if (suspendedViews.suspensionOf(level)?.isAway || this.get(level)?.restore) return false;
    }
    const mount = this.get(screen);
    return wasConnected && !!mount && !isConnected(mount.view.el);
  }

  /**
   * Takes the views of child routes out of `outer` before it re-renders, and puts them in the new
   * outlets afterwards. Returns a function that stops watching.
   */
  private watch(outer: Mount): () => void {
    const forInner = (work: (screen: PluginScreen, mount: Mount) => void) => () => {
      for (const [screen, mount] of [...this.mounts]) {
        if (mount.outer === outer) work(screen, mount);
      }
    };
    return watchRenders(
      outer.view,
      forInner((screen, mount) => this.lift(screen, mount)),
      forInner((screen, mount) => this.lower(screen, mount, outer.view.el)),
    );
  }

  /** Takes a child route's view out, just before the parent's view re-renders. */
  private lift(screen: PluginScreen, mount: Mount): void {
    const { view } = mount;
    const suspension = this.suspendedViews.suspensionOf(screen);
    if (suspension?.stowage) return suspension.setAside();
    if (mount.restore) return;
    const restores = [saveInnerOffsets(view.el), saveFocus()];
    mount.restore = () => restores.forEach((restore) => restore());
    mount.leaveRegion();
    if (mount.hasRegion) detachWithEvents(view, () => remove(view.el));
    else remove(view.el);
  }

  /**
   * Puts a child route's view back, after `outer`, the element of the parent's view, has changed.
   */
  private lower(screen: PluginScreen, mount: Mount, outer: Element): void {
    const { view, restore } = mount;
    const suspension = this.suspendedViews.suspensionOf(screen);
    // If the outlet has survived and `lift` has not run, there is nothing to put back. A view that
    // is missing from such an outlet was removed by the app on purpose.
    const isIntact = contains(outer, mount.host) || contains(outer, view.el);
    if ((!restore && isIntact) || suspension?.isAway || isDestroyed(view)) return;
    if (suspension?.stowage) suspension.setAside();
    else {
      const { place, host } = this.spotFor(screen);
      if (!host) return;
      mount.putBack(place, host);
    }
    // Without `restore`, the parent re-rendered before we could take the view out. jQuery has then
    // removed the view's DOM event handlers, so they are bound again.
    if (restore) restore();
    else view.delegateEvents?.();
  }

  private parentMountOf({ parent }: Pick<PluginScreen, 'parent'>): Mount | undefined {
    return parent && (this.get(parent) ?? this.parentMountOf(parent));
  }

  /**
   * Like `spotFor`, with a fallback for an error page whose outlet cannot be found, as when the
   * code of a modal route has failed to load. The user has to see the error, so it goes in the last
   * outlet of the map, which lies over the page.
   */
  private spotToMount(screen: PluginScreen): Spot {
    const spot = this.spotFor(screen);
    const [, ...upper] = Object.keys(this.outlets);
    const isStray = !spot.host && !screen.route?.outlet && upper.length && showsError(screen);
    return isStray ? findSpot(this.outlets, upper.at(-1), undefined) : spot;
  }

  private spotFor(screen: Pick<PluginScreen, 'parent' | 'route'>): Spot {
    const own = screen.route?.outlet as string | undefined;
    return findSpot(this.outlets, own, this.parentMountOf(screen)?.view);
  }
}
