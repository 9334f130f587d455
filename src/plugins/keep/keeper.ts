// The policy of `keep`: it holds the routes that ask for it, within limits of number and age.
import { fitsPage, fragmentShownBy, levelAt } from '../../hooks/screens.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import type { Policy, Shelf } from '../outlets/shelf.js';
import { stowageAskedBy } from './setting.js';

interface Limits {
  readonly max: number;
  readonly maxAge: number;
}

/** A longer delay would make a timer fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

const depthOf = ({ parent }: PluginScreen): number => (parent ? depthOf(parent) + 1 : 0);

export class Keeper implements Policy {
  readonly stowageOf = stowageAskedBy;
  /** When each screen was left, the earliest first. */
  private readonly leftAt = new Map<PluginScreen, number>();
  /** Under a shell, each router may have outlets of its own. */
  private readonly shelves = new Set<Shelf>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly limits: Limits) {}

  serve(shelf: Shelf | undefined): void {
    shelf?.policies.add(this);
    if (shelf) this.shelves.add(shelf);
  }

  /** A level that can stay on screen needs no other. One that shows this very URL comes before one with `update`. */
  offer({ kept, routeData }: PluginPage): PluginScreen[] {
    // A timer may be late, as after the computer has slept.
    const isYoung = (screen: PluginScreen) => this.ageOf(screen) < this.limits.maxAge;
    const screens = [...this.leftAt.keys()]
      .filter((it) => depthOf(it) >= kept && isYoung(it))
      .reverse();
    return [...screens.filter((it) => fragmentShownBy(it) === routeData.uriFragment), ...screens];
  }

  /** A route that is left for a new one of its own URL has had its day. */
  wants(screen: PluginScreen, page: PluginPage): boolean {
    const isReplaced = page.routeData.transition.cause === 'reload' || fitsPage(screen, page);
    return !!stowageAskedBy(screen) && fragmentShownBy(screen) !== undefined && !isReplaced;
  }

  onSuspend(screen: PluginScreen): void {
    this.leftAt.set(screen, Date.now());
    // In case that the next page is another router's, whose end we do not hear of.
    this.lookAgainIn(0);
  }

  holds(screen: PluginScreen): boolean {
    return this.leftAt.has(screen);
  }

  /** A screen is back, or has exited. */
  release(screen: PluginScreen): void {
    this.leftAt.delete(screen);
  }

  /** Lets go of what is too old, and then of the pages that were left first. */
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

  /** Exits the page that would come back for a fragment or, without one, every page. */
  drop(fragment?: string): void {
    const screens = [...this.leftAt.keys()];
    const isDue = (screen: PluginScreen): boolean => {
      const level = fragment === undefined ? 'last' : levelAt(screen, fragment);
      // A parent stays for as long as another page needs it.
      const children = screens.filter(({ parent }) => parent === screen);
      return level === 'last' || (level === 'above' && children.every(isDue));
    };
    const due = screens.filter(isDue);
    for (const screen of due) this.release(screen);
    // Stack mode may hold it too. That keeps it only while it is in sight, beneath a modal.
    for (const shelf of this.shelves) {
      shelf.drop((it) => due.includes(it) && shelf.isStowed(it) && !shelf.isComing(it));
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

  /** A parent and its child are one page, which the child stands for. */
  private leaves(): PluginScreen[] {
    const screens = [...this.leftAt.keys()];
    return screens.filter((screen) => !screens.some(({ parent }) => parent === screen));
  }

  private lookAgainIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.enforceLimits(), Math.min(delay, LONGEST_DELAY));
  }
}
