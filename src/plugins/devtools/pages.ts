// Collects the data for the panel's Page tab that the router has no getter for: the route data on
// screen, the history entries visited, and the suspended pages (those that were left, but stay
// alive).
import { pluginHooks } from '../../index.js';
import type { BuiltInListeners } from '../../types/built-in.js';
import type {
  PluginNavigation,
  PluginObserver,
  PluginScreen,
  PluginStep,
} from '../../types/hooks.js';
import type { Level, Outcome, RouteData } from '../../types/navigation.js';
import type { Router } from '../../types/router.js';
import type { Bag } from '../../types/values.js';
import { levelsOf, locationOf } from './built-in.js';
import { paramsOf } from './text.js';

const MAX_ENTRIES = 50;

export interface VisitedEntry {
  readonly url: string;
  readonly isCurrent: boolean;
}

export interface Shown extends Pick<Level, 'pattern' | 'name'> {
  readonly data: Bag;
}

export class Pages implements PluginObserver {
  private readonly router: Router;
  private readonly onChange: () => void;
  /**
   * For each router, its screens (levels of a page) that have not exited, each with the URL that it
   * was last shown for.
   */
  private readonly followed = new Map<
    Router,
    { screens: Map<PluginScreen, string>; stop(): void }
  >();
  /**
   * The route data of the latest navigation to each route. A route's own `routeData` is not enough:
   * after going from `?page=1` to `?page=2`, it still has `page=1`.
   */
  private readonly latestData = new WeakMap<object, RouteData>();
  /**
   * The last plain handler (a function, not a Route class) that ran. Its data is stored here, as
   * there is no route instance to read it from.
   */
  private handled: (Shown & { isPlainRouters: boolean }) | undefined;
  /** The URL of each history entry that the app has visited, by the entry's index. */
  private readonly seen = new Map<number, string>();

  constructor(router: Router, onChange: () => void) {
    this.router = router;
    this.onChange = onChange;
  }

  follow(router: Router): void {
    const screens = new Map<PluginScreen, string>();
    const listeners: BuiltInListeners = {
      kind: 'devtools',
      afterMove: (cause) => this.noteEntry(cause === 'push'),
      afterSwap(page) {
        for (const screen of page.screens) screens.set(screen, page.routeData.uriFragment);
      },
      unmount: (screen) => {
        screens.delete(screen);
        this.onChange();
      },
    };
    this.followed.set(router, { screens, stop: pluginHooks(router).listen(listeners) });
  }

  forget(router: Router): void {
    this.followed.get(router)?.stop();
    this.followed.delete(router);
  }

  step({ uriFragment }: PluginNavigation, { name, pattern }: PluginStep): void {
    if (name !== 'handler') return;
    const route = pluginHooks(this.router)
      .routes(uriFragment)
      .find((it) => it.pattern === pattern);
    const data = {
      params: route ? paramsOf(route) : {},
      query: locationOf(this.router).query,
      uriFragment,
    };
    this.handled = { pattern, name: undefined, data, isPlainRouters: !!route && !route.router };
  }

  end(_navigation: PluginNavigation, { status, routeData }: Outcome): void {
    const route = status === 'completed' && (levelsOf(this.router).at(-1)?.route as object);
    if (route && routeData) this.latestData.set(route, routeData);
  }

  levels(): Shown[] {
    const levels = levelsOf(this.router);
    if (!levels.length) return this.handled?.isPlainRouters ? [this.handled] : [];
    return levels.map((level) => {
      const route = level.route as { routeData?: Bag } | undefined;
      if (!route) return { ...level, data: this.handled?.data ?? {} };
      const latest = level === levels.at(-1) && this.latestData.get(route);
      return { ...level, data: { ...route.routeData, ...latest } };
    });
  }

  /** Returns the URL of each suspended page. A parent route and its child count as one page. */
  suspended(): string[] {
    const onScreen = levelsOf(this.router).map(({ route }) => route as unknown);
    const kept = [...this.followed.values()]
      .flatMap(({ screens }) => [...screens])
      .filter(([{ route }]) => route && !onScreen.includes(route));
    return kept
      .filter(([screen]) => !kept.some(([it]) => it.parent === screen))
      .map(([, page]) => page);
  }

  /**
   * Returns the history entries. Without the Navigation API, these are only the entries that the
   * app has visited since it was loaded.
   */
  entries(): VisitedEntry[] {
    const { navigation } = globalThis as Partial<typeof window>;
    const current = navigation?.currentEntry?.url === location.href && navigation.currentEntry;
    const address = (url: string | null) => url?.slice(location.origin.length) ?? 'unknown';
    if (current) {
      return navigation
        .entries()
        .map((it) => ({ url: address(it.url), isCurrent: it === current }));
    }
    const { index } = pluginHooks(this.router).entry();
    return [...this.seen]
      .sort(([a], [b]) => a - b)
      .map(([at, url]) => ({ url, isCurrent: at === index }));
  }

  private noteEntry(isPush: boolean): void {
    const { index } = pluginHooks(this.router).entry();
    for (const at of this.seen.keys()) {
      if ((isPush && at > index) || Math.abs(at - index) >= MAX_ENTRIES) this.seen.delete(at);
    }
    this.seen.set(index, `/${locationOf(this.router).uriFragment}`);
    this.onChange();
  }
}
