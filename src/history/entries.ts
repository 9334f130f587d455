import type { Cause } from '../types/navigation.js';
import type { Url } from '../url/fragment.js';
import { hrefFor, readAddress, usesPath, type BackboneHistory } from './address.js';
import { readStamp, withStamp, type Stamp } from './stamp.js';

export interface Entry extends Stamp {
  readonly url: Url;
}

/** Where `history.length` stops growing in Chromium and Firefox. */
const LENGTH_CAP = 50;

/** The index that the Navigation API gives an entry that has been replaced. */
const REPLACED = -1;

export const sameUrl = (a: Url, b: Url): boolean => a.page === b.page && a.hash === b.hash;

/**
 * The browser's history stack: which entry we are on, and how to write one.
 * A stand-in history in an app's tests may have no `state` at all, and then gets no stamps.
 */
export class Entries {
  current: Entry;
  /** The highest position known to exist. */
  top: number;
  /** Whether the first entry had our stamp already, as it has after a reload. */
  readonly resumed: boolean;

  readonly #backbone: BackboneHistory;
  /** The Navigation API knows positions exactly, but only those of the real history. */
  readonly #native: Navigation | undefined;
  // How the browser looked when we last did, to tell when someone else has moved it.
  #href = '';
  #id: number | undefined;
  #length = 0;
  #nativeEntry: { index: number } | null | undefined;

  constructor(backbone: BackboneHistory) {
    const browser = globalThis as Partial<typeof window>;
    this.#backbone = backbone;
    this.#native = backbone.history === browser.history ? browser.navigation : undefined;
    const stamp = this.#stamp();
    this.resumed = !!stamp;
    this.current = { index: 0, id: Math.random(), state: {}, ...stamp, url: readAddress(backbone) };
    this.top = this.current.index;
    if (stamp) this.#remember();
    else this.restamp();
  }

  /** The current entry, with the URL that other code may have given it since. */
  peek(): Entry {
    const backbone = this.#backbone;
    return backbone.location.href === this.#href
      ? this.current
      : { ...this.current, url: readAddress(backbone) };
  }

  /** Catches up with a move that we did not make, and tells what kind it was. */
  locate(): Cause | undefined {
    const { location, history } = this.#backbone;
    const stamp = this.#stamp();
    // Without the Navigation API, a longer history may only mean a visit to another site.
    const hasGrown = this.#native && history.length > this.#length;
    if (location.href === this.#href && stamp?.id === this.#id && !hasGrown) return undefined;

    const url = readAddress(this.#backbone);
    if (stamp && stamp.id !== this.#id) {
      this.current = { ...stamp, url };
      this.top = Math.max(this.top, stamp.index);
      this.#remember();
      return 'pop';
    }
    // The entry is other code's, or the user's: it has no stamp, or a copy of the last one.
    const steps = this.#measureSteps();
    const index = this.current.index + steps;
    this.current = steps ? { index, id: Math.random(), state: {}, url } : { ...this.current, url };
    this.top = steps > 0 ? index : this.top;
    this.restamp();
    return steps > 0 ? 'push' : steps ? 'pop' : 'replace';
  }

  /** Pushes `entry`, or replaces the current one if it has the same index. Throws if the browser refuses. */
  write(entry: Entry): void {
    const backbone = this.#backbone;
    const { location, history } = backbone;
    const replace = entry.index === this.current.index;
    const before: unknown = history.state;
    const others = replace ? before : undefined;
    const href = hrefFor(backbone, entry.url);
    let dropped = false;
    let written = entry;

    if (usesPath(backbone)) {
      history[replace ? 'replaceState' : 'pushState'](withStamp(others, entry), '', href);

      dropped = before !== undefined && history.state === before;
    } else if (!sameUrl(entry.url, this.current.url)) {
      // Unlike `pushState`, this fires the `hashchange` that the app may be listening for.
      const { hash } = location;
      const left = this.#native?.currentEntry;
      if (replace) location.replace(location.href.replace(/#.*/, '') + href);
      else location.hash = href;
      dropped = location.hash === hash;
      // Until the document has loaded, the browser turns such a push into a replace.
      if (left?.index === REPLACED) written = { ...entry, index: this.current.index };
    }
    if (dropped) {
      throw new Error(`The browser refused to go to "${href}". Change the URL less often.`);
    }

    if (written.index !== this.current.index) this.top = written.index;
    this.current = written;
    if (usesPath(backbone)) this.#remember();
    else this.restamp(others);
  }

  /** Stores the current entry's stamp. Failing is no disaster: an entry without one is measured. */
  restamp(others: unknown = this.#backbone.history.state): void {
    const { history } = this.#backbone;
    try {
      if (history.state !== undefined) history.replaceState(withStamp(others, this.current), '');
    } catch {
      // Throttled.
    }
    this.#remember();
  }

  /** How far the browser has moved to an entry without a stamp. */
  #measureSteps(): number {
    const now = this.#native?.currentEntry;
    const before = this.#nativeEntry;
    if (now && before) return before.index === REPLACED ? 0 : now.index - before.index;

    const { location, history } = this.#backbone;
    const ahead = this.top - this.current.index;
    const growth = history.length - this.#length;
    if (growth) return Math.max(1, growth + ahead);
    return location.href !== this.#href && (ahead || history.length >= LENGTH_CAP) ? 1 : 0;
  }

  #stamp(): Stamp | undefined {
    return readStamp(this.#backbone.history.state);
  }

  #remember(): void {
    this.#href = this.#backbone.location.href;
    this.#length = this.#backbone.history.length;
    this.#id = this.#stamp()?.id;
    this.#nativeEntry = this.#native?.currentEntry;
  }
}
