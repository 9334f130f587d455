// Saves the scroll positions of each history entry, and places the window and its panes for each page.
import type {
  Cause,
  PluginHooks,
  PluginListeners,
  PluginPage,
  PluginScreen,
  RouteLocation,
  Router,
} from '../../public.js';
import { revealAnchor, findInSight } from '../anchor.js';
import { elementOf, listenOnWindow } from '../dom.js';
import { contains, unmasked } from '../elements.js';
import { offsetOf, setOffset, viewport, type Offset } from '../offsets.js';
import { isNewPage } from '../paths.js';
import { pursue } from './pursue.js';
import { readPositions, setPosition, storePositions } from './storage.js';

/** A router that has the plugin. */
interface Member {
  readonly router: Router;
  readonly hooks: PluginHooks;
  readonly panes: readonly string[];
}

const TOP: Offset = [0, 0];

const isReturn = (cause: Cause): boolean => cause !== 'push' && cause !== 'replace';

export class Scroller {
  private members: Member[] = [];
  private readonly positions = readPositions();
  private readonly contents = new WeakMap<PluginScreen, Element | undefined>();
  /** The screens that have stayed or come back, at any time since they were shown. */
  private readonly reused = new WeakSet<PluginScreen>();
  private readonly browserRestoration = history.scrollRestoration;
  /** While there is one, a move is not for a page that comes without our hooks. */
  private readonly openPages = new Set<PluginPage>();
  private readonly pursuits: (() => void)[] = [];
  /** The entry that the scroll positions on screen belong to. */
  private shownId: number | undefined;
  private before: RouteLocation | undefined;
  /** Since the last swap. A page may be in use while its last read is still open. */
  private hasUserScrolled = false;

  // The scroll event of a pane does not bubble, and a plain router's page replaces ours at once.
  private readonly stopEvents = listenOnWindow(
    {
      scroll: () => this.saveIfStill(),
      wheel: () => (this.hasUserScrolled = true),
      touchmove: () => (this.hasUserScrolled = true),
      popstate: ({ state }) => void (state && this.save()),
      pagehide: () => {
        this.saveIfStill();
        storePositions(this.positions);
      },
    },
    { capture: true },
  );

  add(member: Member): PluginListeners {
    this.members.push(member);
    this.before = member.router.location;
    takeOverRestoration();
    // Every router hears of every move, and one is enough.
    const speaks = () => member === this.members.at(-1);
    return {
      kind: 'scroll',
      beforeMove: () => void (speaks() && this.saveIfStill()),
      afterMove: (cause, routing) =>
        void (speaks() && this.afterMove(member.router.location, cause, routing)),
      revisit: () => void (speaks() && this.toTop()),
      start: (page) => void this.openPages.add(page),
      end: (page) => void this.openPages.delete(page),
      mount: (screen, content) => void this.contents.set(screen, elementOf(content)),
      reuse: (screen) => void this.reused.add(screen),
      afterSwap: (page) => this.afterSwap(page, member.hooks),
    };
  }

  /** Tells whether any member is left. */
  remove(member: Member): boolean {
    this.members = this.members.filter((other) => other !== member);
    if (this.members.length) return true;
    for (const stop of [this.stopEvents, ...this.pursuits]) stop();
    history.scrollRestoration = this.browserRestoration;
    return false;
  }

  private get entryId(): number | undefined {
    return this.members.at(-1)?.hooks.entry().id;
  }

  private get panes(): Set<string> {
    return new Set(this.members.flatMap(({ panes }) => panes));
  }

  private afterMove(now: RouteLocation, cause: Cause, routing: boolean): void {
    // The setting belongs to an entry, and WebKit does not pass it on when the hash is set.
    takeOverRestoration();
    const { before } = this;
    const keepsAnchor = now.hash === before?.hash && now.uriFragment !== before.uriFragment;
    this.before = now;
    if (routing && !this.openPages.size && this.entryId !== this.shownId) {
      return this.place(cause, '');
    }
    // The browser does not scroll on Back, so all is still where the user left it.
    if (cause === 'pop' || cause === 'reload') this.save();
    if (!routing) this.place(cause, keepsAnchor ? '' : now.hash);
  }

  private afterSwap(page: PluginPage, hooks: PluginHooks): void {
    const { cause, hash } = page.routeData.transition;
    // Until a plain handler's page has loaded, what is on screen belongs to no entry.
    this.arrive();
    this.shownId = undefined;
    this.hasUserScrolled = false;
    hooks.whenLoaded(page, () => {
      if (page.scroll === false || this.hasUserScrolled) this.arrive();
      else this.place(cause, hash, cause === 'initial' ? undefined : page);
    });
  }

  private save(): void {
    const { positions, shownId, panes } = this;
    if (shownId === undefined) return;
    const offsets = { ...positions.get(shownId)?.[1] };
    for (const selector of panes) {
      const pane = findInSight(selector);
      if (pane) offsets[selector] = offsetOf(pane);
    }
    const ofWindow = offsetOf(viewport());
    setPosition(positions, shownId, panes.size ? [ofWindow, offsets] : [ofWindow]);
  }

  /** Once the URL has moved on, scrolling is no longer the user's doing on that entry. */
  private saveIfStill(): void {
    if (this.entryId === this.shownId) this.save();
  }

  private toTop(): void {
    this.arrive();
    for (const element of [viewport(), ...[...this.panes].map(findInSight)]) {
      if (element) setOffset(element, TOP);
    }
  }

  private arrive(): number {
    for (const stop of this.pursuits.splice(0)) stop();
    return (this.shownId = this.entryId as number);
  }

  /** With no saved position, a page starts at its anchor or, if it is `fresh`, at the top. */
  private place(cause: Cause, hash: string, fresh?: PluginPage): void {
    const id = this.arrive();
    const saved = isReturn(cause) ? this.positions.get(id) : undefined;
    const ofWindow = saved?.[0];
    const anchor = ofWindow ? undefined : revealAnchor(hash);
    for (const selector of this.panes) {
      const offset = saved?.[1]?.[selector];
      const pane = findInSight(selector);
      if (offset) this.pursuits.push(pursue(() => findInSight(selector), offset));
      else if (pane && fresh && !this.keepsOffset(pane, fresh)) setOffset(pane, TOP);
    }
    if (ofWindow) this.pursuits.push(pursue(viewport, ofWindow));
    else if (anchor) unmasked(anchor).scrollIntoView();
    else if (fresh) setOffset(viewport(), TOP);
  }

  /** A pane is left alone in a view that has come back, or in a parent that stays, unless it holds what is new. */
  private keepsOffset(pane: Element, page: PluginPage): boolean {
    const { screens, kept } = page;
    const level = screens.findLastIndex((screen) => contains(this.contents.get(screen), pane));
    const holdsNew = screens.some((screen) => {
      return !this.reused.has(screen) && contains(pane, this.contents.get(screen));
    });
    if (holdsNew || !this.reused.has(screens[level] as PluginScreen)) return false;
    return level >= kept || level < screens.length - 1 || isNewPage(page);
  }
}

function takeOverRestoration(): void {
  if (history.scrollRestoration !== 'manual') history.scrollRestoration = 'manual';
}
