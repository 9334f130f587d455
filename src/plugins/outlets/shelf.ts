// Suspends and resumes screens. Which ones, and for how long, is for its policies to say: stack mode and `keep`.
import { isDiscarded } from '../../hooks/refusals.js';
import { fitsPage, isSound } from '../../hooks/screens.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import { contains } from '../elements.js';
import { saveInnerOffsets } from '../offsets.js';
import { uncover } from './cover.js';
import { Mounts, type Neighbours } from './mounts.js';
import type { Outlet } from './places.js';
import { Suspension, type Stowage } from './suspension/index.js';
import { tellView } from './views.js';

export interface Policy {
  /** The screens that it would bring back for a page, the best first. */
  offer(page: PluginPage): readonly PluginScreen[];
  /** Whether it would keep a screen that is being left for a page. */
  wants(screen: PluginScreen, page: PluginPage): boolean;
  /** It has wanted a screen, which is suspended now. */
  onSuspend?(screen: PluginScreen): void;
  /** Whether it still keeps a suspended screen. */
  holds(screen: PluginScreen): boolean;
  /** Nothing, for a route that it will not keep. Stack mode decides later, page by page. */
  stowageOf(screen: PluginScreen): Stowage | 'later' | undefined;
}

const lineOf = (screen: PluginScreen | undefined): PluginScreen[] =>
  screen ? [...lineOf(screen.parent), screen] : [];

export class Shelf implements Neighbours {
  /** The first that holds a screen says how it is stowed. */
  readonly policies = new Set<Policy>();
  readonly mounts: Mounts;

  /** Children come before their parents, which is the order to exit them in. A screen may have no view. */
  private readonly suspended = new Map<PluginScreen, Suspension | undefined>();
  /** For a view that is out of sight: how far the elements in it were scrolled. */
  private readonly offsets = new Map<PluginScreen, () => void>();
  /** The page that is loading. A screen that it is to show must not exit meanwhile. */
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

  /** Whether it is part of the page that is loading. */
  isComing(screen: PluginScreen): boolean {
    return !!this.coming?.screens.includes(screen);
  }

  revive(page: PluginPage): PluginScreen[] | undefined {
    if (page.routeData.transition.cause !== 'preload') this.coming = page;
    const offers = [...this.policies].flatMap((policy) => policy.offer(page));
    // A plain handler has no view to bring back, and so runs again.
    const fitting = offers.filter((screen) => screen.route && fitsPage(screen, page));
    return fitting.length ? fitting : undefined;
  }

  /** Suspends a screen if a policy wants it. */
  retain(screen: PluginScreen, page: PluginPage): boolean {
    // An outer view has to be measured while the inner ones still fill it.
    for (const level of lineOf(screen)) {
      const as = this.takersOf(level, page)[0]?.stowageOf(level);
      if (as && as !== 'later') this.rememberOffsets(level);
    }
    const takers = this.takersOf(screen, page);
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

  /** A view gets its full height only with its children, so those around it are scrolled again. */
  restoreOffsets(screen: PluginScreen): void {
    for (const level of lineOf(screen)) this.offsets.get(level)?.();
  }

  /** Puts a suspended view out of sight or, given nothing, back in sight. */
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

  dispossess(element: Element): void {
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

  /** Exits the screens that no policy holds any more, or that cannot come back. */
  sweep(): void {
    const holderOf = (screen: PluginScreen) =>
      isSound(screen) ? [...this.policies].find((policy) => policy.holds(screen)) : undefined;
    const isDoomed = (screen: PluginScreen) =>
      this.suspended.has(screen) && !this.isComing(screen) && !holderOf(screen);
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

  /** For a screen that is about to exit, whoever has decided that. */
  forget(screen: PluginScreen): void {
    const suspension = this.suspensionOf(screen);
    this.suspended.delete(screen);
    this.offsets.delete(screen);
    suspension?.close();
  }

  /** A route cannot outlive its parent. */
  private takersOf(screen: PluginScreen, page: PluginPage): Policy[] {
    const { parent } = screen;
    if (page.screens.includes(screen) || !isSound(screen) || isDiscarded(screen, page)) return [];
    const takers = [...this.policies].filter((policy) => policy.wants(screen, page));
    const isOrphan = () =>
      parent && !page.screens.includes(parent) && !this.takersOf(parent, page).length;
    return takers.length && isOrphan() ? [] : takers;
  }

  private suspend(screen: PluginScreen, takers: Policy[]): void {
    const view = this.mounts.get(screen)?.view;
    this.suspended.set(screen, undefined);
    for (const policy of takers) policy.onSuspend?.(screen);
    this.tell(screen, 'suspend');
    // A listener may have made it exit.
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
    // Beneath a skeleton, it has none to read.
    uncover(element);
    this.offsets.set(screen, saveInnerOffsets(element));
  }

  private tell(screen: PluginScreen, event: 'suspend' | 'resume'): void {
    const view = this.mounts.get(screen)?.view;
    screen.route?.trigger(event);
    tellView(view, event, view);
  }
}
