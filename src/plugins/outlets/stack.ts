import type { BuiltInListeners } from '../../types/built-in.js';
import type { EntryKey, PluginHooks, PluginPage, PluginScreen } from '../../types/hooks.js';
import { focusedElement, saveOffsets, viewport } from '../offsets.js';
import { isHidden, setHidden } from './hide.js';
import type { Mounts } from './mounts.js';
import { tellView } from './views.js';

const MAX_PAGES = 10;

/** The screens that were shown for a history entry. */
interface StackedPage extends EntryKey {
  readonly uriFragment: string;
  readonly screens: readonly PluginScreen[];
  restoreScroll?: () => void;
  /** What had the focus when the page was left. */
  focused?: HTMLElement | undefined;
}

/** Keeps the pages of earlier history entries alive, as a phone app does. */
export class Stack implements BuiltInListeners {
  readonly kind = 'outlets';
  private readonly hooks: PluginHooks;
  private readonly mounts: Mounts;
  private readonly suspended = new Set<PluginScreen>();
  /** Oldest first. */
  private pages: StackedPage[] = [];
  /** Missing while another router has the page. */
  private top: StackedPage | undefined;
  private swapping: PluginPage | undefined;

  constructor(hooks: PluginHooks, mounts: Mounts) {
    this.hooks = hooks;
    this.mounts = mounts;
  }

  /** A skeleton may hide what has the focus before the swap. */
  beforeLoad(): void {
    if (this.top) this.top.focused = focusedElement();
  }

  revive(page: PluginPage): readonly PluginScreen[] | undefined {
    return this.returningTo(page)?.screens;
  }

  beforeSwap(page: PluginPage): void {
    this.swapping = page;
    if (this.returningTo(page)?.focused?.isConnected) page.focus = false;
    if (!this.top) return;
    this.top.focused = focusedElement() ?? this.top.focused;
    const hosts = this.top.screens.flatMap((screen) => this.mounts.get(screen)?.host ?? []);
    this.top.restoreScroll = saveOffsets([viewport(), ...hosts]);
  }

  retain(screen: PluginScreen): boolean {
    const isKept = this.pagesBelow().some(({ screens }) => screens.includes(screen));
    if (isKept) {
      this.suspended.add(screen);
      this.tell(screen, 'suspend');
    }
    return isKept;
  }

  mount(screen: PluginScreen, _content: unknown, page: PluginPage): void {
    const mount = this.mounts.get(screen);
    for (const other of this.suspended) {
      const { host, view } = this.mounts.get(other) ?? {};
      if (view && host === mount?.host) setHidden(view.el, 'stack', true);
    }
    // The page beneath a modal should not jump.
    if (mount?.layer) page.scroll = false;
  }

  reuse(screen: PluginScreen): void {
    if (!this.suspended.delete(screen)) return;
    this.display(screen, true);
    this.tell(screen, 'resume');
  }

  afterSwap(page: PluginPage): void {
    const { index, id } = this.hooks.entry();
    const returnedTo = this.returningTo(page);
    this.top = { index, id, uriFragment: page.routeData.uriFragment, screens: [...page.screens] };
    this.keepOnly([...this.pagesBelow(), this.top].slice(-MAX_PAGES));
    this.swapping = undefined;
    for (const beneath of this.arrange()) void this.readmit(beneath, returnedTo);
    returnedTo?.restoreScroll?.();
    returnedTo?.focused?.focus({ preventScroll: true });
  }

  unmount(screen: PluginScreen): void {
    this.pages = this.pages.filter(({ screens }) => !screens.includes(screen));
    if (!this.top?.screens.includes(screen)) return;
    this.top = undefined;
    if (!this.swapping) this.arrange();
  }

  forget(): void {
    this.keepOnly([]);
  }

  private pagesBelow(): StackedPage[] {
    const { index } = this.hooks.entry();
    return this.pages.filter((page) => page.index < index);
  }

  /** An entry that only added an anchor has the page of the one before it. */
  private returningTo({ routeData }: PluginPage): StackedPage | undefined {
    const { index, id } = this.hooks.entry();
    const page = this.pages.findLast((it) => it.index <= index);
    const isIt = page?.id === id || page?.uriFragment === routeData.uriFragment;
    return isIt && routeData.transition.cause === 'pop' ? page : undefined;
  }

  private keepOnly(pages: StackedPage[]): void {
    this.pages = pages;
    // They were suspended child first, which is the order to exit them in.
    for (const screen of this.suspended) {
      if (pages.some(({ screens }) => screens.includes(screen))) continue;
      this.suspended.delete(screen);
      screen.exit();
    }
  }

  /** The user may have signed out since a page was last in view. */
  private async readmit(page: StackedPage, returnedTo: StackedPage | undefined): Promise<void> {
    const { top } = this;
    const hasPassed = await this.hooks.passesFilters(page.uriFragment, page.screens);
    if (!hasPassed || this.top !== top) return;
    this.arrange(page);
    returnedTo?.restoreScroll?.();
  }

  /**
   * Each outlet shows its topmost screen, unless a later page lies in the same layer or a lower one.
   * Returns the pages that would come back into view, and stay hidden until they are `admitted`.
   */
  private arrange(admitted?: StackedPage): Set<StackedPage> {
    const taken = new Set<Element>();
    const arranged = new Set<PluginScreen>();
    const waiting = new Set<StackedPage>();
    let ceiling = this.top ? Infinity : 0;
    for (const page of [...this.pages].reverse()) {
      let layer = 0;
      for (const screen of page.screens) {
        const mount = this.mounts.get(screen);
        layer = mount?.layer ?? layer;
        if (!mount || arranged.has(screen)) continue;
        const hasRoom = layer < ceiling && !taken.has(mount.host);
        const mayShow = page === this.top || page === admitted || !isHidden(mount.view.el, 'stack');
        if (hasRoom && !mayShow) waiting.add(page);
        this.display(screen, hasRoom && mayShow);
        taken.add(mount.host);
        arranged.add(screen);
      }
      ceiling = Math.min(ceiling, layer);
    }
    return waiting;
  }

  private display(screen: PluginScreen, visible: boolean): void {
    const element = this.mounts.get(screen)?.view.el;
    if (!element) return;
    element.inert = this.suspended.has(screen);
    setHidden(element, 'stack', !visible);
  }

  private tell(screen: PluginScreen, event: 'suspend' | 'resume'): void {
    const view = this.mounts.get(screen)?.view;
    screen.route?.trigger(event);
    tellView(view, event, view);
  }
}
