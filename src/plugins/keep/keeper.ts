// Decides which screens (levels of a page) the `keep` plugin keeps: those whose route has `keep`,
// within the limits of `max` and `maxAge`. The `Shelf` of the `outlets` plugin does the hiding and
// resuming, and exits a screen once no `Policy`, such as this class, holds it. Each kept route
// exits exactly once, whether a limit, `drop` or the router ends it.
import { fitsPage, fragmentShownBy, levelAt } from '../../hooks/screens.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import type { Policy, Shelf } from '../outlets/shelf.js';
import { stowageAskedBy } from './setting.js';

interface Limits {
  readonly max: number;
  readonly maxAge: number;
}

/** The longest delay that `setTimeout` accepts. With a longer one, the timer fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

const depthOf = ({ parent }: PluginScreen): number => (parent ? depthOf(parent) + 1 : 0);

export class Keeper implements Policy {
  readonly stowageOf = stowageAskedBy;
  /** The kept screens, with the time at which each was left, earliest first. */
  private readonly leftAt = new Map<PluginScreen, number>();
  /**
   * There may be several shelves: with the `shell` plugin, `keep` applies to every router, and each
   * router may have its own `outlets`.
   */
  private readonly shelves = new Set<Shelf>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly limits: Limits) {}

  serve(shelf: Shelf | undefined): void {
    shelf?.policies.add(this);
    if (shelf) this.shelves.add(shelf);
  }

  /**
   * Returns the kept screens that the next page might reuse: first those for this exact URL, then
   * those that would need `update()`. The field `kept` is unrelated to this plugin: it counts the
   * parent levels that stay on screen, and so need no screen offered.
   */
  offer({ kept, routeData }: PluginPage): PluginScreen[] {
    // Check the age here too, because the timer may be late, as after the computer has slept.
    const isYoung = (screen: PluginScreen) => this.ageOf(screen) < this.limits.maxAge;
    const screens = [...this.leftAt.keys()]
      .filter((it) => depthOf(it) >= kept && isYoung(it))
      .reverse();
    return [...screens.filter((it) => fragmentShownBy(it) === routeData.uriFragment), ...screens];
  }

  /**
   * Whether to keep a screen that is being left for `page`. It is not kept if a new instance of its
   * route is replacing it for the same URL, as on a reload.
   */
  wants(screen: PluginScreen, page: PluginPage): boolean {
    const isReplaced = page.routeData.transition.cause === 'reload' || fitsPage(screen, page);
    return !!stowageAskedBy(screen) && fragmentShownBy(screen) !== undefined && !isReplaced;
  }

  onSuspend(screen: PluginScreen): void {
    this.leftAt.set(screen, Date.now());
    // `enforceLimits` normally runs when the navigation ends. If the next page is another router's,
    // we are not notified of that, so a timer runs it too.
    this.lookAgainIn(0);
  }

  holds(screen: PluginScreen): boolean {
    return this.leftAt.has(screen);
  }

  /** Stops keeping a screen, for example because it is on screen again or has exited. */
  release(screen: PluginScreen): void {
    this.leftAt.delete(screen);
  }

  /**
   * Releases the screens that have reached `maxAge`, and then the pages that were left first, until
   * at most `max` remain.
   */
  enforceLimits(): void {
    const { leftAt, limits } = this;
    const now = Date.now();
    for (const [screen, at] of leftAt) if (now - at >= limits.maxAge) leftAt.delete(screen);
    for (let leaves = this.leaves(); leaves.length > limits.max; leaves = this.leaves()) {
      leftAt.delete(leaves[0] as PluginScreen);
    }
    const [earliest] = leftAt.values();
    if (earliest !== undefined) this.lookAgainIn(earliest + limits.maxAge - now);
    this.sweep();
  }

  dropAll(): void {
    this.leftAt.clear();
    this.sweep();
  }

  /**
   * Exits the kept page that a visit to `fragment` would reuse. Without a fragment, exits every
   * kept page. A page that a navigation is bringing back at this moment is spared.
   */
  drop(fragment?: string): void {
    const screens = [...this.leftAt.keys()];
    const isDue = (screen: PluginScreen): boolean => {
      const level = fragment === undefined ? 'last' : levelAt(screen, fragment);
      // A parent is dropped only if all its kept children are, because another page may need it.
      const children = screens.filter(({ parent }) => parent === screen);
      return level === 'last' || (level === 'parent' && children.every(isDue));
    };
    const due = screens.filter(isDue);
    for (const screen of due) this.release(screen);
    // Stack mode, another `Policy`, may hold the same screen, so releasing it is not enough.
    // Exit it here, unless it is visible beneath a modal or the loading page is about to reuse it.
    for (const shelf of this.shelves) {
      shelf.drop((it) => due.includes(it) && shelf.isStowed(it) && !shelf.isInLoadingPage(it));
    }
    this.sweep();
  }

  stop(): void {
    this.dropAll();
    clearTimeout(this.timer);
    for (const shelf of this.shelves) shelf.policies.delete(this);
  }

  describe(): string[] {
    return this.leaves().map((screen) => {
      const isAside = [...this.shelves].some((shelf) => shelf.suspensionOf(screen)?.isAside);
      const seconds = Math.floor(this.ageOf(screen) / 1000);
      return `/${fragmentShownBy(screen)}, for ${seconds} s${isAside ? ', set aside' : ''}`;
    });
  }

  private ageOf(screen: PluginScreen): number {
    return Date.now() - (this.leftAt.get(screen) ?? 0);
  }

  private sweep(): void {
    for (const shelf of this.shelves) shelf.sweep();
  }

  /**
   * Returns one screen for each kept page: the innermost. A parent and its child count as one page.
   */
  private leaves(): PluginScreen[] {
    const screens = [...this.leftAt.keys()];
    return screens.filter((screen) => !screens.some(({ parent }) => parent === screen));
  }

  private lookAgainIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.enforceLimits(), Math.min(delay, LONGEST_DELAY));
  }
}
