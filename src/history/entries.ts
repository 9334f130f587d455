// The browser's history stack: which entry this is, and how to write one.
import type { Cause } from '../types/navigation.js';
import { sameUrl, shieldAnchor, type Url } from '../url/fragment.js';
import { hrefFor, readAddress, usesPath, type BackboneHistory } from './address.js';
import { agrees, findNavigationApi } from './navigation-api.js';
import { readStamp, takesStamp, withStamp, type Stamp } from './stamp.js';

export interface Entry extends Stamp {
  readonly url: Url;
  /** The Navigation API's name for this place in the stack. */
  readonly key?: string | undefined;
}

export interface Entries {
  readonly backbone: BackboneHistory;
  /** The Navigation API, which knows positions exactly. It is dropped once it has been wrong. */
  native: Navigation | undefined;
  /** Whether the first entry had our stamp already, as it has after a reload. */
  readonly resumed: boolean;
  /** The stamps that `history.state` had no room for, by key or else by address. */
  readonly spareStamps: Map<string, Stamp>;
  /** The URLs of the latest entries that the browser has been on, by their position. */
  readonly urls: Url[];
  current: Entry;
  /** The highest position known to exist. */
  top: number;
  /** How the browser looked when we last did, to tell when someone else has moved it. */
  seen: { href: string; length: number; id: number | undefined };
}

/** Where `history.length` stops growing in Chromium and Firefox. */
export const LENGTH_CAP = 50;

export const isSamePlace = (a: Entry, b: Pick<Entry, 'index' | 'key'>): boolean =>
  a.key && b.key ? a.key === b.key : a.index === b.index;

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

/** The current entry, with the URL that other code may have given it since. */
export function peek({ backbone, current, seen }: Entries): Entry {
  return backbone.location.href === seen.href
    ? current
    : { ...current, url: readAddress(backbone) };
}

export const urlSeenAt = ({ urls, current }: Entries, steps: number): Url | undefined =>
  urls[(current.index + steps) % LENGTH_CAP];

/** Catches up with a move that we did not make, and tells what kind it was. */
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
  // The entry is other code's, or the user's: it has no stamp, or a copy of the last one.
  const steps = measureSteps(entries);
  const index = current.index + steps;
  if (steps > 0) entries.top = index;
  restamp(entries, steps ? { index, id: Math.random(), state: {}, url } : { ...current, url });
  return steps > 0 ? 'push' : steps ? 'pop' : 'replace';
}

/** Pushes `entry`, or replaces the current one if it has the same index. Throws if the browser refuses. */
export function writeEntry(entries: Entries, entry: Entry): void {
  const { backbone, current } = entries;
  const { location, history } = backbone;
  const before: unknown = history.state;
  const replace = entry.index === current.index;
  const others = replace ? before : undefined;
  const href = hrefFor(backbone, entry.url);
  // An app's tests may have a stand-in `location`, and a history that stores nothing.
  const isReal = location === globalThis.location;
  let isDropped = false;

  if (usesPath(backbone)) {
    history[replace ? 'replaceState' : 'pushState'](withStamp(others, entry), '', href);
    const stores = before === null ? isReal : before !== undefined;
    isDropped = stores && takesStamp(others) && history.state === before;
  } else if (!sameUrl(entry.url, current.url)) {
    // Unlike `pushState`, this fires the `hashchange` that the app may be listening for.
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

  // Until the document has loaded, the browser turns the push of a hash into a replace.
  const hasStayed = replace || (!!current.key && keyOf(entries) === current.key);
  if (!hasStayed) entries.top = entry.index;
  if (usesPath(backbone)) enter(entries, entry);
  else restamp(entries, hasStayed ? { ...entry, index: current.index } : entry, others);
}

/** Backbone replaces by way of `href`. That lacks a name and password in the address, so the document would load anew. */
function withCredentials(location: Location): Location {
  const href = globalThis.document.URL;
  if (href === location.href) return location;
  return { href, replace: (url) => location.replace(url) } as Location;
}

/**
 * Stores a stamp in the current entry. Failing is no disaster: an entry without one is measured.
 * A stand-in history in an app's tests may have no `state` at all, and then gets no stamps.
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
    // Throttled.
  }
  enter(entries, entry);
}

/** Notes that the browser is on this entry. */
function enter(entries: Entries, { index, id, state, url }: Entry): void {
  const { location, history } = entries.backbone;
  const { href } = location;
  const key = keyOf(entries);
  entries.current = { index, id, state, url, key };
  entries.urls[index % LENGTH_CAP] = url;
  entries.top = Math.max(entries.top, index);
  if (!takesStamp(history.state)) entries.spareStamps.set(key ?? href, entries.current);
  entries.seen = { href, length: history.length, id: stampOf(entries)?.id };
}

/** How far the browser has moved to an entry without a stamp. */
function measureSteps({ backbone, native, current, top, seen }: Entries): number {
  const from = native?.entries().find(({ key }) => key === current.key);
  if (from && native?.currentEntry) return native.currentEntry.index - from.index;

  const { location, history } = backbone;
  const ahead = top - current.index;
  const growth = history.length - seen.length;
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
    (takesStamp(state) ? undefined : entries.spareStamps.get(keyOf(entries) ?? location.href))
  );
}
