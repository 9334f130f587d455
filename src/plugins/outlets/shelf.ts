// The `Shelf` stores suspended screens. A screen is one level of a page: a route and its view. A
// suspended screen has been left but has not exited, so that it can be shown again as it was.
//
// Two policies share the shelf: the `keep` plugin, and stack mode (which suspends the pages of
// earlier history entries). The shelf does all the suspending, hiding, resuming and exiting. A
// policy only says which screens it wants, and for how long.
import { isGuardOverruled } from '../../hooks/refusals.js';
import { fitsPage, canReuse } from '../../hooks/screens.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import { contains } from '../elements.js';
import { saveInnerOffsets } from '../offsets.js';
import { uncover } from './cover.js';
import { Mounts, type SuspendedViews } from './mounts.js';
import type { Outlet } from './places.js';
import { Suspension, type Stowage } from './suspension/index.js';
import { triggerOnView } from './views.js';

export interface Policy {
  /** Returns the suspended screens that the policy would reuse for `page`, the best first. */
  offer(page: PluginPage): readonly PluginScreen[];
  /** Whether the policy wants `screen` suspended, not exited, as the user leaves it for `page`. */
  wants(screen: PluginScreen, page: PluginPage): boolean;
  /** Called when a screen that the policy wanted has been suspended. */
  onSuspend?(screen: PluginScreen): void;
  /** Whether the policy still wants a suspended screen. A screen that no policy holds exits. */
  holds(screen: PluginScreen): boolean;
  /**
   * Returns how to hide the screen's view, or `undefined` if the policy does not want the route.
   * Stack mode returns `'later'`, and calls `stow` itself once it knows which pages are visible.
   */
  stowageOf(screen: PluginScreen): Stowage | 'later' | undefined;
}

/** Returns a screen's ancestors and then the screen itself, outermost first. */
const lineOf = (screen: PluginScreen | undefined): PluginScreen[] =>
  screen ? [...lineOf(screen.parent), screen] : [];

export class Shelf implements SuspendedViews {
  /** If several policies hold a screen, the first of them decides how its view is hidden. */
  readonly policies = new Set<Policy>();
  readonly mounts: Mounts;

  /**
   * The suspended screens, with children before their parents, which is the order to exit them in.
   * The value is `undefined` for a screen without a view.
   */
  private readonly suspended = new Map<PluginScreen, Suspension | undefined>();
  /** For each hidden view, a function that restores the scroll positions inside it. */
  private readonly offsets = new Map<PluginScreen, () => void>();
  /**
   * The page that is loading. A suspended screen that this page will reuse must not exit meanwhile.
   */
  private coming: PluginPage | undefined;

  constructor(outlets: Record<string, Outlet>) {
    this.mounts = new Mounts(outlets, this);
  }

  get hasViewInOutlet(): boolean {
    return [...this.suspended.values()].some((it) => it && !it.isAway);
  }

  isStowed(screen: PluginScreen): boolean {
    return !!this.suspensionOf(screen)?.stowage;
  }

  suspensionOf(screen: PluginScreen): Suspension | undefined {
    return this.suspended.get(screen);
  }

  /** Whether the screen is part of the page that is loading. */
  isInLoadingPage(screen: PluginScreen): boolean {
    return !!this.coming?.screens.includes(screen);
  }

  /** Returns the suspended screens that `page` can reuse in place of new ones, if there are any. */
  revive(page: PluginPage): PluginScreen[] | undefined {
    if (page.routeData.transition.cause !== 'preload') this.coming = page;
    const offers = [...this.policies].flatMap((policy) => policy.offer(page));
    // A screen without a `route` is a plain handler function. It has no view to show again, so the
    // handler runs again.
    const fitting = offers.filter((screen) => screen.route && fitsPage(screen, page));
    return fitting.length ? fitting : undefined;
  }

  /** Suspends a screen that is being left, if a policy wants it. Returns whether it did. */
  retain(screen: PluginScreen, page: PluginPage): boolean {
    // Save the scroll positions of the parents now. Once this view is hidden, their content is
    // shorter and the positions are lost.
    for (const level of lineOf(screen)) {
      const as = this.policiesWanting(level, page)[0]?.stowageOf(level);
      if (as && as !== 'later') this.rememberOffsets(level);
    }
    const takers = this.policiesWanting(screen, page);
    if (takers.length) this.suspend(screen, takers);
    return !!takers.length;
  }

  resume(screen: PluginScreen): void {
    if (!this.suspended.has(screen)) return;
    this.suspensionOf(screen)?.resume(() => this.mounts.putBack(screen));
    this.suspended.delete(screen);
    this.restoreOffsets(screen);
    this.tell(screen, 'resume');
  }

  /**
   * Restores the saved scroll positions of a screen's view, and those of its parents again: a
   * parent gets its full height only once its child is back.
   */
  restoreOffsets(screen: PluginScreen): void {
    for (const level of lineOf(screen)) this.offsets.get(level)?.();
  }

  /**
   * Hides the view of a suspended screen in the way that `as` names. If `as` is `undefined`, makes
   * the view visible again, though the screen stays suspended.
   */
  stow(screen: PluginScreen, as: Stowage | undefined): void {
    const [suspension, mount] = [this.suspensionOf(screen), this.mounts.get(screen)];
    if (!suspension || !mount || suspension.stowage === as) return;
    if (!as) {
      suspension.bringIntoSight(() => this.mounts.putBack(screen));
      return this.restoreOffsets(screen);
    }
    this.rememberOffsets(screen);
    mount.leaveRegion();
    suspension.stow(as);
    if (mount.mustLeaveOutlet) suspension.setAside();
  }

  makeRoom(host: Element, needsAll: boolean): void {
    for (const [screen, suspension] of this.suspended) {
      if (!suspension || this.mounts.get(screen)?.host !== host) continue;
      if (!suspension.stowage) this.stow(screen, 'hidden');
      if (needsAll && contains(host, suspension.el)) suspension.setAside();
    }
  }

  exitOwnerOf(element: Element): void {
    const [screen] = [...this.suspended].find(([, it]) => it?.el === element) ?? [];
    if (!screen) return;
    this.mounts.get(screen)?.leaveRegion();
    this.mounts.disown(screen);
    this.drop((it) => lineOf(it).includes(screen));
  }

  onEnd(page: PluginPage): void {
    if (this.coming === page) this.coming = undefined;
    for (const screen of this.offsets.keys()) {
      if (!this.suspended.has(screen)) this.offsets.delete(screen);
    }
    this.sweep();
  }

  /**
   * Exits the suspended screens that no policy holds any more or that cannot be reused, and their
   * children. The rest are hidden in the way that their policy asks for.
   */
  sweep(): void {
    const holderOf = (screen: PluginScreen) =>
      canReuse(screen) ? [...this.policies].find((policy) => policy.holds(screen)) : undefined;
    const isDoomed = (screen: PluginScreen) =>
      this.suspended.has(screen) && !this.isInLoadingPage(screen) && !holderOf(screen);
    this.drop((screen) => lineOf(screen).some(isDoomed));
    for (const screen of this.suspended.keys()) this.stowAsHeld(screen, holderOf(screen));
  }

  drop(isDropped: (screen: PluginScreen) => boolean): void {
    for (const screen of [...this.suspended.keys()].filter(isDropped)) {
      try {
        this.forget(screen);
      } finally {
        screen.exit();
      }
    }
  }

  /**
   * Removes a screen from the shelf just before it exits, whether the shelf or the router exits it.
   */
  forget(screen: PluginScreen): void {
    const suspension = this.suspensionOf(screen);
    this.suspended.delete(screen);
    this.offsets.delete(screen);
    suspension?.close();
  }

  /**
   * Returns the policies that want `screen` suspended as the user leaves it for `page`. Returns
   * none if the screen's parent is going to exit, because a route cannot outlive its parent.
   */
  private policiesWanting(screen: PluginScreen, page: PluginPage): Policy[] {
    const { parent } = screen;
    if (page.screens.includes(screen) || !canReuse(screen) || isGuardOverruled(screen, page)) {
      return [];
    }
    const takers = [...this.policies].filter((policy) => policy.wants(screen, page));
    const isOrphan = () =>
      parent && !page.screens.includes(parent) && !this.policiesWanting(parent, page).length;
    return takers.length && isOrphan() ? [] : takers;
  }

  private suspend(screen: PluginScreen, takers: Policy[]): void {
    const view = this.mounts.get(screen)?.view;
    this.suspended.set(screen, undefined);
    for (const policy of takers) policy.onSuspend?.(screen);
    this.tell(screen, 'suspend');
    // A listener for the `suspend` event may have made the screen exit.
    if (!view || !this.suspended.has(screen)) return;
    const suspension = new Suspension(view);
    this.suspended.set(screen, suspension);
    this.stowAsHeld(screen, takers[0]);
    if (!suspension.stowage) suspension.makeInert();
  }

  private stowAsHeld(screen: PluginScreen, holder: Policy | undefined): void {
    const as = holder?.stowageOf(screen);
    if (as && as !== 'later') this.stow(screen, as);
  }

  private rememberOffsets(screen: PluginScreen): void {
    const element = this.mounts.get(screen)?.view.el;
    if (!element || this.offsets.has(screen)) return;
    // A view that a loading skeleton has hidden has no scroll positions to read, so show it first.
    uncover(element);
    this.offsets.set(screen, saveInnerOffsets(element));
  }

  private tell(screen: PluginScreen, event: 'suspend' | 'resume'): void {
    const view = this.mounts.get(screen)?.view;
    screen.route?.trigger(event);
    triggerOnView(view, event, view);
  }
}
