// Knows the view of each screen, and keeps it in its outlet while a parent's view draws itself again.
import { failScreen } from '../../hooks/broken-views.js';
import { showsError, watchForLoss } from '../../hooks/screens.js';
import type { PluginScreen } from '../../types/hooks.js';
import type { RouteData } from '../../types/navigation.js';
import { SET_ROUTE } from '../dom.js';
import { contains, isConnected, remove } from '../elements.js';
import { saveFocus } from '../focus.js';
import { saveInnerOffsets } from '../offsets.js';
import { isDestroyed, tellDetach } from './marionette.js';
import { Mount } from './mount.js';
import { findSpot, type Outlet, type Spot } from './places.js';
import { isRegion, needsWholeElement } from './regions.js';
import { watchRenders } from './renders.js';
import type { Suspension } from './suspension/index.js';
import { createCustomElement, destroyView, toView, type View } from './views.js';

/** What mounting has to know of the views that are suspended. */
export interface Neighbours {
  /** A view is about to go into this host. If it `needsAll` of that, no hidden view may stay in it. */
  makeRoom(host: Element, needsAll: boolean): void;
  /** A new route has shown the element of a suspended one, which has to give it up. */
  dispossess(element: Element): void;
  suspensionOf(screen: PluginScreen): Suspension | undefined;
}

/** The views that have been mounted, by the screen that they belong to. */
export class Mounts {
  /** The levels of the page on screen. */
  onScreen: readonly PluginScreen[] = [];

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
    return this.spotFor(screen ?? { parent: this.onScreen[kept - 1], route: undefined });
  }

  /** Returns whether there was anything to mount. */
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
      this.neighbours.dispossess(view.el);
      const parent = this.parentMountOf(screen);
      const mount = new Mount(view, host, layer < 0 ? (parent?.layer ?? 0) : layer, this.isMounted);
      // A region may put its view in the place of its own element, so this is read first.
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

  /** Puts a hidden view in its outlet, which may be another element by now. */
  putBack(screen: PluginScreen): void {
    const mount = this.get(screen) as Mount;
    const { place, host, fault } = this.spotFor(screen);
    if (!host) throw new Error(fault);
    this.makeRoom(place, host, mount.view);
    mount.putBack(place, host);
  }

  /** Destroys a view that will never be mounted. One that is in the document is someone else's. */
  discard(content: unknown): void {
    const view = toView(content);
    if (view && !isConnected(view.el)) destroyView(view);
  }

  unmount(screen: PluginScreen): void {
    const mount = this.get(screen);
    this.disown(screen);
    mount?.destroy();
  }

  /** Forgets the view of a screen, and leaves it alive. */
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
    this.neighbours.makeRoom(host, isRegion(place) && !!triggerMethod && needsWholeElement(place));
  }

  private onBreak(screen: PluginScreen, mount: Mount, error: unknown): void {
    mount.isBroken = true;
    // The outlet of a child has gone with the content, and may have a draft that a guard protects.
    for (const { outer, host } of this.mounts.values()) {
      if (outer === mount) mount.view.el.append(host);
    }
    failScreen(screen, error);
  }

  /** Whether a view has left its place, other than by our doing to it or to a view around it. */
  private isMissing(screen: PluginScreen, wasConnected: boolean): boolean {
    const { neighbours } = this;
    if (neighbours.suspensionOf(screen)?.isLost) return true;
    for (let level: PluginScreen | undefined = screen; level; level = level.parent) {
      if (neighbours.suspensionOf(level)?.isAway || this.get(level)?.restore) return false;
    }
    const mount = this.get(screen);
    return wasConnected && !!mount && !isConnected(mount.view.el);
  }

  /** Takes the views within this one out while it draws itself again, and puts them in the new outlets. */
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

  private lift(screen: PluginScreen, mount: Mount): void {
    const { view } = mount;
    const suspension = this.neighbours.suspensionOf(screen);
    if (suspension?.stowage) return suspension.setAside();
    if (mount.restore) return;
    const restores = [saveInnerOffsets(view.el), saveFocus()];
    mount.restore = () => restores.forEach((restore) => restore());
    mount.leaveRegion();
    if (mount.hasRegion) tellDetach(view, () => remove(view.el));
    else remove(view.el);
  }

  private lower(screen: PluginScreen, mount: Mount, outer: Element): void {
    const { view, restore } = mount;
    const suspension = this.neighbours.suspensionOf(screen);
    // A view that has left an outlet which is still there was taken out by the app.
    const isIntact = contains(outer, mount.host) || contains(outer, view.el);
    if ((!restore && isIntact) || suspension?.isAway || isDestroyed(view)) return;
    if (suspension?.stowage) suspension.setAside();
    else {
      const { place, host } = this.spotFor(screen);
      if (!host) return;
      mount.putBack(place, host);
    }
    // A drawing that we did not foresee has had jQuery strip the view's events.
    if (restore) restore();
    else view.delegateEvents?.();
  }

  private parentMountOf({ parent }: Pick<PluginScreen, 'parent'>): Mount | undefined {
    return parent && (this.get(parent) ?? this.parentMountOf(parent));
  }

  /** An error must be seen even if its level's outlet is unknown, as a lazy modal's is. Then it lies over the page. */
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
