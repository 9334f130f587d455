// Suspends and resumes screens. Which ones, and for how long, is for its policies to say: stack mode and `keep`.
import { fitsPage, isSound } from '../../hooks/screens.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import { STOWED } from '../anchor.js';
import { saveInnerOffsets } from '../offsets.js';
import { hideInPlace, setHidden } from './hide.js';
import { Mounts, type Mount, type Neighbours } from './mounts.js';
import type { Outlet } from './places.js';
import { parkIds, silence } from './quarantine.js';
import { tellView, type Region } from './views.js';

/** How a suspended view is put out of sight. */
export type Stowage = 'hidden' | 'in-place' | 'detached';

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

interface Suspension {
  wake?: (() => void) | undefined;
  stowed?: { readonly as: Stowage; readonly undo: () => void } | undefined;
}

const lineOf = (screen: PluginScreen | undefined): PluginScreen[] =>
  screen ? [...lineOf(screen.parent), screen] : [];

export class Shelf implements Neighbours {
  /** The first that holds a screen says how it is stowed. */
  readonly policies = new Set<Policy>();
  readonly mounts: Mounts;

  /** Children come before their parents, which is the order to exit them in. */
  private readonly suspended = new Map<PluginScreen, Suspension>();
  /** For a view that leaves the document: how far the elements in it were scrolled. */
  private readonly offsets = new Map<PluginScreen, () => void>();
  /** The page that is loading. A screen that it is to show must not exit meanwhile. */
  private coming: PluginPage | undefined;

  constructor(outlets: Record<string, Outlet>) {
    this.mounts = new Mounts(outlets, this);
  }

  isStowed(screen: PluginScreen): boolean {
    return !!this.suspended.get(screen)?.stowed;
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
      if (as === 'detached' || (as === 'in-place' && level !== screen)) this.rememberOffsets(level);
    }
    const takers = this.takersOf(screen, page);
    if (takers.length) this.suspend(screen, takers);
    return !!takers.length;
  }

  resume(screen: PluginScreen): void {
    const suspension = this.suspended.get(screen);
    if (!suspension) return;
    const { host } = this.mounts.get(screen) ?? {};
    const wasStowed = this.isStowed(screen);
    if (wasStowed) this.mounts.tidyAround(screen);
    suspension.stowed?.undo();
    this.suspended.delete(screen);
    if (host && wasStowed) this.makeRoom(host);
    suspension.wake?.();
    this.restoreOffsets(screen);
    this.tell(screen, 'resume');
  }

  /** A view gets its full height only with its children, so those around it are scrolled again. */
  restoreOffsets(screen: PluginScreen): void {
    for (const level of lineOf(screen)) this.offsets.get(level)?.();
  }

  /** Puts a suspended view out of sight or, given nothing, back in sight. */
  stow(screen: PluginScreen, as: Stowage | undefined): void {
    const [suspension, mount] = [this.suspended.get(screen), this.mounts.get(screen)];
    if (!suspension || !mount || suspension.stowed?.as === as) return;
    suspension.stowed?.undo();
    // It may have been suspended by a policy that never shows it, and so not be inert yet.
    if (!as) mount.view.el.inert = true;
    suspension.stowed = as && { as, undo: this.putAway(screen, mount, as) };
  }

  makeRoom(host: Element): void {
    for (const screen of this.suspended.keys()) {
      if (this.mounts.get(screen)?.host === host && !this.isStowed(screen)) {
        this.stow(screen, 'hidden');
      }
    }
  }

  /** A region can give a view back only from Marionette 3 on, and cannot keep one in place. */
  suitsRegion(screen: PluginScreen, region: Region): boolean {
    const stowages = [...this.policies].map((policy) => policy.stowageOf(screen));
    return stowages.every((as) => !as || (as === 'detached' && region.detachView));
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
    const isComing = (screen: PluginScreen) => this.coming?.screens.includes(screen);
    const isDoomed = (screen: PluginScreen) =>
      this.suspended.has(screen) && !isComing(screen) && !holderOf(screen);
    this.drop((screen) => lineOf(screen).some(isDoomed));
    for (const screen of this.suspended.keys()) this.stowAsHeld(screen, holderOf(screen));
  }

  drop(isDropped: (screen: PluginScreen) => boolean): void {
    for (const screen of [...this.suspended.keys()].filter(isDropped)) {
      this.forget(screen);
      screen.exit();
    }
  }

  /** For a screen that exits, whoever has decided that. */
  forget(screen: PluginScreen): void {
    this.suspended.delete(screen);
    this.offsets.delete(screen);
  }

  /** A route cannot outlive its parent. */
  private takersOf(screen: PluginScreen, page: PluginPage): Policy[] {
    const { parent } = screen;
    if (page.screens.includes(screen) || !isSound(screen)) return [];
    const takers = [...this.policies].filter((policy) => policy.wants(screen, page));
    const isOrphan = () =>
      parent && !page.screens.includes(parent) && !this.takersOf(parent, page).length;
    return takers.length && isOrphan() ? [] : takers;
  }

  private suspend(screen: PluginScreen, takers: Policy[]): void {
    const element = this.mounts.get(screen)?.view.el;
    const suspension: Suspension = {};
    this.suspended.set(screen, suspension);
    for (const policy of takers) policy.onSuspend?.(screen);
    this.tell(screen, 'suspend');
    suspension.wake = element && silence(element, takers[0]?.stowageOf(screen) === 'later');
    this.stowAsHeld(screen, takers[0]);
  }

  private stowAsHeld(screen: PluginScreen, holder: Policy | undefined): void {
    const as = holder?.stowageOf(screen);
    if (as && as !== 'later') this.stow(screen, as);
  }

  private putAway(screen: PluginScreen, mount: Mount, as: Stowage): () => void {
    const { el } = mount.view;
    if (as === 'detached') {
      this.rememberOffsets(screen);
      return this.mounts.takeOut(screen, mount);
    }
    if (as === 'hidden') setHidden(el, 'suspended', true);
    else setHidden(el, 'skeleton', false);
    const reveal = as === 'hidden' ? () => setHidden(el, 'suspended', false) : hideInPlace(el);
    const unpark = parkIds(el, as === 'in-place');
    el.toggleAttribute(STOWED, true);
    return () => {
      el.removeAttribute(STOWED);
      unpark();
      reveal();
    };
  }

  private rememberOffsets(screen: PluginScreen): void {
    const element = this.mounts.get(screen)?.view.el;
    if (!element || this.offsets.has(screen)) return;
    // Beneath a skeleton, it has none to read.
    setHidden(element, 'skeleton', false);
    this.offsets.set(screen, saveInnerOffsets(element));
  }

  private tell(screen: PluginScreen, event: 'suspend' | 'resume'): void {
    const view = this.mounts.get(screen)?.view;
    screen.route?.trigger(event);
    tellView(view, event, view);
  }
}
