// Saves the scroll positions of each history entry, and scrolls the window and the panes (the app's
// scrolling elements) for each page. A screen is one level of a page.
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
  /** The screens that have ever stayed for a later page, or been brought back from hiding. */
  private readonly reused = new WeakSet<PluginScreen>();
  private readonly browserRestoration = history.scrollRestoration;
  /**
   * The navigations under way in routers that have the plugin. If a route runs while this is empty,
   * the route is another router's, such as a plain `Backbone.Router`'s.
   */
  private readonly openPages = new Set<PluginPage>();
  private readonly pursuits: (() => void)[] = [];
  /** The id of the history entry that the current scroll positions belong to. */
  private shownId: number | undefined;
  private before: RouteLocation | undefined;
  /**
   * Whether the user has scrolled since the page was shown. A page can be in use while it still
   * waits for a request, and must not jump when the response arrives.
   */
  private hasUserScrolled = false;

  // Use the capture phase: a pane's `scroll` event does not bubble, and on `popstate` we must save
  // before a plain `Backbone.Router` replaces the page.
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
    // `beforeMove`, `afterMove` and `revisit` are called for every router, and once is enough.
    const isNewest = () => member === this.members.at(-1);
    return {
      kind: 'scroll',
      beforeMove: () => void (isNewest() && this.saveIfStill()),
      afterMove: (cause, routing) =>
        void (isNewest() && this.afterMove(member.router.location, cause, routing)),
      revisit: () => void (isNewest() && this.toTop()),
      start: (page) => void this.openPages.add(page),
      end: (page) => void this.openPages.delete(page),
      mount: (screen, content) => void this.contents.set(screen, elementOf(content)),
      reuse: (screen) => void this.reused.add(screen),
      afterSwap: (page) => this.afterSwap(page, member.hooks),
    };
  }

  /** Removes a router. Returns whether any other still has the plugin. */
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
    // `scrollRestoration` is per entry, and WebKit does not copy it to one made by setting the
    // hash.
    takeOverRestoration();
    const { before } = this;
    const keepsAnchor = now.hash === before?.hash && now.uriFragment !== before.uriFragment;
    this.before = now;
    if (routing && !this.openPages.size && this.entryId !== this.shownId) {
      return this.place(cause, '');
    }
    // As `scrollRestoration` is `manual`, the browser has not scrolled on Back. So the positions
    // are still the old page's, and can be saved.
    if (cause === 'pop' || cause === 'reload') this.save();
    if (!routing) this.place(cause, keepsAnchor ? '' : now.hash);
  }

  private afterSwap(page: PluginPage, hooks: PluginHooks): void {
    const { cause, hash } = page.routeData.transition;
    // Save no positions until the page has loaded. A route that is a function may render later, and
    // until then the content belongs to no history entry.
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

  /**
   * Saves the positions, unless the URL has moved on to another entry. Scrolling after that may not
   * be the user's.
   */
  private saveIfStill(): void {
    if (this.entryId === this.shownId) this.save();
  }

  private toTop(): void {
    this.arrive();
    for (const element of [viewport(), ...[...this.panes].map(findInSight)]) {
      if (element) setOffset(element, TOP);
    }
  }

  /** Stops restoring positions, and ties those on screen to the current entry. Returns its id. */
  private arrive(): number {
    for (const stop of this.pursuits.splice(0)) stop();
    return (this.shownId = this.entryId as number);
  }

  /**
   * Restores the saved positions on Back, Forward or reload. Otherwise scrolls to the anchor or, if
   * `fresh` (a newly shown page) is given, to the top.
   */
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

  /**
   * Whether a pane keeps its position for a new page, as a sidebar in a parent route's view does.
   * The pane must be inside a reused screen, and contain no new screen. One exception: a list in
   * the innermost screen goes to the top if only the query changes, as from `?page=1` to `?page=2`.
   */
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
