// Stack mode of the `outlets` plugin. When a history entry is pushed, the earlier page is suspended
// (left alive, without exiting), and Back shows it again. This file decides which pages stay alive
// and which are visible. The `Shelf` does the hiding and resuming.
import type { BuiltInListeners } from '../../types/built-in.js';
import type { EntryKey, PluginHooks, PluginPage, PluginScreen } from '../../types/hooks.js';
import { isConnected } from '../elements.js';
import { focusedElement, giveFocus } from '../focus.js';
import { saveOffsets, viewport } from '../offsets.js';
import type { Policy, Shelf } from './shelf.js';

const MAX_PAGES = 10;

/** The page of one history entry, with its screens (the levels of the page, outermost first). */
interface StackedPage extends EntryKey {
  readonly uriFragment: string;
  readonly screens: readonly PluginScreen[];
  restoreScroll?: () => void;
  /** The element that had the focus when the page was left. */
  focused?: HTMLElement | undefined;
}

/** Leaves the pages of earlier history entries alive, as a phone app's navigation stack does. */
export class Stack implements Policy, BuiltInListeners {
  readonly kind = 'outlets';
  /** The pages in the stack, oldest first. */
  private pages: StackedPage[] = [];
  /** The page on screen, or `undefined` while that is another router's page. */
  private top: StackedPage | undefined;
  private swapping: PluginPage | undefined;

  constructor(
    private readonly hooks: PluginHooks,
    private readonly shelf: Shelf,
  ) {}

  offer(page: PluginPage): readonly PluginScreen[] {
    return this.returningTo(page)?.screens ?? [];
  }

  /**
   * Whether `screen` belongs to the page of an earlier entry. Returns `false` if another `outlets`
   * plugin mounts the next page: our `afterSwap` would not run then, so the screen would never be
   * hidden.
   */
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

  /**
   * Records the focus early, because a loading skeleton may hide the focused element before
   * `beforeSwap`.
   */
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
    // A view in any outlet but the first, such as a modal, lies over the page. Leave the scroll
    // position alone, so that the page beneath does not jump.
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

  /**
   * Returns the stacked page that Back or Forward is returning to, if any. An entry that only added
   * a `#anchor` has no page of its own in the stack, so it shares the previous entry's page.
   */
  private returningTo({ routeData }: PluginPage): StackedPage | undefined {
    const { index, id } = this.hooks.entry();
    const stacked = this.pages.findLast((it) => it.index <= index);
    const isIt = stacked?.id === id || stacked?.uriFragment === routeData.uriFragment;
    return isIt && routeData.transition.cause === 'pop' ? stacked : undefined;
  }

  /**
   * Makes a hidden page visible beneath the top page, but only if its before filters still pass.
   * The user may have signed out since the page was last visible.
   */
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
   * Decides which views of the stack are visible. A view's layer is its outlet's position in the
   * map given to `outlets()`, such as 0 for `main` and 1 for `modal`. An older page's view is
   * visible only if every newer page is in a higher layer, and no newer view has its outlet.
   *
   * Returns the hidden pages that could be visible again. Each stays hidden until the caller has
   * checked its before filters, and passes it back as `approved`.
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
