// Tracks which entry of the browser's history stack is the current one, and writes entries. An
// entry is recognised by its stamp: the position, id and app state that we store in
// `history.state`.
import type { Cause } from '../types/navigation.js';
import { sameUrl, shieldAnchor, type Url } from '../url/fragment.js';
import { hrefFor, readAddress, usesPath, type BackboneHistory } from './address.js';
import { agrees, findNavigationApi } from './navigation-api.js';
import { readStamp, canHoldStamp, withStamp, type Stamp } from './stamp.js';

export interface Entry extends Stamp {
  readonly url: Url;
  /** The Navigation API's `key` for this entry, if the browser has that API. */
  readonly key?: string | undefined;
}

export interface Entries {
  readonly backbone: BackboneHistory;
  /**
   * `window.navigation`, which knows exact positions. It is unset for good once it has disagreed
   * with `location`.
   */
  native: Navigation | undefined;
  /** Whether the entry that the app started on had a stamp already, as it does after a reload. */
  readonly resumed: boolean;
  /**
   * If other code has put a string, array or Map in `history.state`, no stamp fits there. Such an
   * entry's stamp is held in this map, under the entry's `key` or else its `href`.
   */
  readonly spareStamps: Map<string, Stamp>;
  /** The URLs of recently visited entries, as a ring buffer indexed by `index % LENGTH_CAP`. */
  readonly urls: Url[];
  current: Entry;
  /** The highest entry `index` that is known to exist. */
  top: number;
  /**
   * `location.href`, `history.length` and the stamp's id when we last checked. A difference means
   * that the user or other code has changed the history since.
   */
  seen: { href: string; length: number; id: number | undefined };
}

/** The value at which `history.length` stops growing in Chromium and Firefox. */
export const LENGTH_CAP = 50;

export const isSamePlace = (a: Entry, b: Pick<Entry, 'index' | 'key'>): boolean =>
  a.key && b.key ? a.key === b.key : a.index === b.index;

/** Starts tracking at the browser's current entry, and stamps that entry if it has no stamp. */
export function openEntries(backbone: BackboneHistory): Entries {
  const stamp = readStamp(backbone.history.state);
  const current = { index: 0, id: Math.random(), state: {}, ...stamp, url: readAddress(backbone) };
  const entries = {
    backbone,
    native: findNavigationApi(),
    resumed: !!stamp,
    spareStamps: new Map(),
    urls: [] as Url[],
    current,
    top: current.index,
  } as Entries;
  if (stamp) enter(entries, current);
  else restamp(entries, current);
  return entries;
}

/** Returns the current entry, with its URL read again if other code has changed the address. */
export function peek({ backbone, current, seen }: Entries): Entry {
  return backbone.location.href === seen.href
    ? current
    : { ...current, url: readAddress(backbone) };
}

/** Returns the URL remembered for the entry `steps` away from the current one. Negative is back. */
export const urlSeenAt = ({ urls, current }: Entries, steps: number): Url | undefined =>
  urls[(current.index + steps) % LENGTH_CAP];

/**
 * Updates `entries` if the user or other code has changed the history. Returns the kind of change
 * (`pop`, `push` or `replace`), or `undefined` if there was none.
 */
export function locate(entries: Entries): Cause | undefined {
  const { backbone, current, seen } = entries;
  const stamp = stampOf(entries);
  const isSameKey = keyOf(entries) === current.key;
  if (backbone.location.href === seen.href && stamp?.id === seen.id && isSameKey) return undefined;

  const url = readAddress(backbone);
  if (stamp && stamp.id !== seen.id) {
    enter(entries, { ...stamp, url });
    return 'pop';
  }
  // The entry has no stamp, or only a copy of the previous entry's. So other code wrote it, or the
  // user edited the hash, and its position has to be worked out.
  const steps = measureSteps(entries);
  const index = current.index + steps;
  if (steps > 0) entries.top = index;
  restamp(entries, steps ? { index, id: Math.random(), state: {}, url } : { ...current, url });
  return steps > 0 ? 'push' : steps ? 'pop' : 'replace';
}

/**
 * Pushes `entry`, or replaces the current entry if both have the same `index`. Throws if the
 * browser refuses the write or silently ignores it.
 */
export function writeEntry(entries: Entries, entry: Entry): void {
  const { backbone, current } = entries;
  const { location, history } = backbone;
  const before: unknown = history.state;
  const replace = entry.index === current.index;
  const others = replace ? before : undefined;
  const href = hrefFor(backbone, entry.url);
  // A write that changes nothing normally means that the browser has refused it. But an app's tests
  // may fake `location`, with a `history` that stores nothing, and that is no refusal.
  const isReal = location === globalThis.location;
  let isDropped = false;

  if (usesPath(backbone)) {
    history[replace ? 'replaceState' : 'pushState'](withStamp(others, entry), '', href);
    const stores = before === null ? isReal : before !== undefined;
    isDropped = stores && canHoldStamp(others) && history.state === before;
  } else if (!sameUrl(entry.url, current.url)) {
    // Set the hash through Backbone. `pushState` would not fire `hashchange`, which the app may be
    // listening for.
    const { hash } = location;
    backbone._updateHash(
      isReal && replace ? withCredentials(location) : location,
      shieldAnchor(entry.url.raw),
      replace,
    );
    isDropped = isReal && location.hash === hash;
  }
  if (isDropped) {
    throw new Error(`The browser refused to go to "${href}". Change the URL less often.`);
  }

  // Until the document has loaded, setting the hash replaces the entry instead of pushing one.
  const hasStayed = replace || (!!current.key && keyOf(entries) === current.key);
  if (!hasStayed) entries.top = entry.index;
  if (usesPath(backbone)) enter(entries, entry);
  else restamp(entries, hasStayed ? { ...entry, index: current.index } : entry, others);
}

/**
 * Returns a `location` whose `href` includes any `user:password@` of the address, which the real
 * `location.href` omits. Backbone's `_updateHash` builds the URL for `location.replace` from
 * `href`. Without the credentials, that call would reload the document.
 */
function withCredentials(location: Location): Location {
  const href = globalThis.document.URL;
  if (href === location.href) return location;
  return { href, replace: (url) => location.replace(url) } as Location;
}

/**
 * Stores the stamp of `entry` in the current `history.state`, beside the keys of `others`. A fake
 * `history` in an app's tests may have no `state` at all, and then gets no stamps.
 */
export function restamp(
  entries: Entries,
  entry: Entry,
  others: unknown = entries.backbone.history.state,
): void {
  const { history } = entries.backbone;
  try {
    if (history.state !== undefined) history.replaceState(withStamp(others, entry), '');
  } catch {
    // The browser is throttling writes. That is harmless here, because `measureSteps` can work out
    // the position of an entry without a stamp.
  }
  enter(entries, entry);
}

/** Records that the browser is now on the given entry. */
function enter(entries: Entries, { index, id, state, url }: Entry): void {
  const { location, history } = entries.backbone;
  const { href } = location;
  const key = keyOf(entries);
  entries.current = { index, id, state, url, key };
  entries.urls[index % LENGTH_CAP] = url;
  entries.top = Math.max(entries.top, index);
  if (!canHoldStamp(history.state)) entries.spareStamps.set(key ?? href, entries.current);
  entries.seen = { href, length: history.length, id: stampOf(entries)?.id };
}

/**
 * Returns how many entries the browser has moved to reach an entry without a stamp. The Navigation
 * API knows exactly. Without it, the distance is estimated from `history.length`.
 */
function measureSteps({ backbone, native, current, top, seen }: Entries): number {
  const from = native?.entries().find(({ key }) => key === current.key);
  if (from && native?.currentEntry) return native.currentEntry.index - from.index;

  const { location, history } = backbone;
  const ahead = top - current.index;
  const growth = history.length - seen.length;
  // A push deletes the `ahead` forward entries and adds one. So it leaves `history.length` the same
  // if exactly one was ahead, or at the cap. When in doubt, a new address counts as a push.
  if (growth) return Math.max(1, growth + ahead);
  return location.href !== seen.href && (ahead || history.length >= LENGTH_CAP) ? 1 : 0;
}

function keyOf(entries: Entries): string | undefined {
  if (entries.native && !agrees(entries.native, entries.backbone)) entries.native = undefined;
  return entries.native?.currentEntry?.key;
}

function stampOf(entries: Entries): Stamp | undefined {
  const { location, history } = entries.backbone;
  const state: unknown = history.state;
  return (
    readStamp(state) ??
    (canHoldStamp(state) ? undefined : entries.spareStamps.get(keyOf(entries) ?? location.href))
  );
}
