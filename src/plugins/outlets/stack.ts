import type { BuiltInListeners } from '../../types/built-in.js';
import type { EntryKey, PluginHooks, PluginPage, PluginScreen } from '../../types/hooks.js';
import { isConnected } from '../elements.js';
import { focusedElement, giveFocus } from '../focus.js';
import { saveOffsets, viewport } from '../offsets.js';
import type { Policy, Shelf } from './shelf.js';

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
export class Stack implements Policy, BuiltInListeners {
  readonly kind = 'outlets';
  /** Oldest first. */
  private pages: StackedPage[] = [];
  /** Missing while another router has the page. */
  private top: StackedPage | undefined;
  private swapping: PluginPage | undefined;

  constructor(
    private readonly hooks: PluginHooks,
    private readonly shelf: Shelf,
  ) {}

  offer(page: PluginPage): readonly PluginScreen[] {
    return this.returningTo(page)?.screens ?? [];
  }

  /** A page that other outlets serve would never tell us to hide this one. */
  wants(screen: PluginScreen, page: PluginPage): boolean {
    return (
      this.swapping === page && this.pagesBelow().some(({ screens }) => screens.includes(screen))
    );
  }

  holds(screen: PluginScreen): boolean {
    return this.pages.some(({ screens }) => screens.includes(screen));
  }

  stowageOf(): 'later' {
    return 'later';
  }

  /** A skeleton may hide what has the focus before the swap. */
  beforeLoad(): void {
    if (this.top) this.top.focused = focusedElement();
  }

  beforeSwap(page: PluginPage): void {
    this.swapping = page;
    if (isConnected(this.returningTo(page)?.focused)) page.focus = false;
    if (!this.top) return;
    this.top.focused = focusedElement() ?? this.top.focused;
    const hosts = this.top.screens.flatMap((screen) => this.shelf.mounts.get(screen)?.host ?? []);
    this.top.restoreScroll = saveOffsets([viewport(), ...hosts]);
  }

  mount(screen: PluginScreen, _content: unknown, page: PluginPage): void {
    // The page beneath a modal should not jump.
    if (this.shelf.mounts.get(screen)?.layer) page.scroll = false;
  }

  afterSwap(page: PluginPage): void {
    const { index, id } = this.hooks.entry();
    const returnedTo = this.returningTo(page);
    this.top = { index, id, uriFragment: page.routeData.uriFragment, screens: [...page.screens] };
    this.pages = [...this.pagesBelow(), this.top].slice(-MAX_PAGES);
    this.shelf.sweep();
    this.swapping = undefined;
    for (const beneath of this.arrange()) void this.showIfFiltersPass(beneath, returnedTo);
    returnedTo?.restoreScroll?.();
    giveFocus(returnedTo?.focused);
  }

  unmount(screen: PluginScreen): void {
    this.pages = this.pages.filter(({ screens }) => !screens.includes(screen));
    if (!this.top?.screens.includes(screen)) return;
    this.top = undefined;
    if (!this.swapping) this.arrange();
  }

  private pagesBelow(): StackedPage[] {
    const { index } = this.hooks.entry();
    return this.pages.filter((stacked) => stacked.index < index);
  }

  /** An entry that only added an anchor has the page of the one before it. */
  private returningTo({ routeData }: PluginPage): StackedPage | undefined {
    const { index, id } = this.hooks.entry();
    const stacked = this.pages.findLast((it) => it.index <= index);
    const isIt = stacked?.id === id || stacked?.uriFragment === routeData.uriFragment;
    return isIt && routeData.transition.cause === 'pop' ? stacked : undefined;
  }

  /** The user may have signed out since a page was last in view. */
  private async showIfFiltersPass(
    stacked: StackedPage,
    returnedTo: StackedPage | undefined,
  ): Promise<void> {
    const { top } = this;
    const hasPassed = await this.hooks.passesFilters(stacked.uriFragment, stacked.screens);
    if (!hasPassed || this.top !== top) return;
    this.arrange(stacked);
    returnedTo?.restoreScroll?.();
  }

  /**
   * Each outlet shows its topmost screen, unless a later page lies in the same layer or a lower one.
   * Returns the pages that would come back into view, and stay hidden until they are `admitted`.
   */
  private arrange(approved?: StackedPage): Set<StackedPage> {
    const taken = new Set<Element>();
    const arranged = new Set<PluginScreen>();
    const waiting = new Set<StackedPage>();
    let ceiling = this.top ? Infinity : 0;
    for (const stacked of [...this.pages].reverse()) {
      let layer = 0;
      for (const screen of stacked.screens) {
        const mount = this.shelf.mounts.get(screen);
        layer = mount?.layer ?? layer;
        if (!mount || arranged.has(screen)) continue;
        const hasRoom = layer < ceiling && !taken.has(mount.host);
        const mayShow =
          stacked === this.top || stacked === approved || !this.shelf.isStowed(screen);
        if (hasRoom && !mayShow) waiting.add(stacked);
        this.shelf.stow(screen, hasRoom && mayShow ? undefined : 'hidden');
        taken.add(mount.host);
        arranged.add(screen);
      }
      ceiling = Math.min(ceiling, layer);
    }
    return waiting;
  }
}
