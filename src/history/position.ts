// Tracks two history entries: `current`, which the browser is on, and `home`, whose page is on
// screen. They differ while a page loads, and after a Back that a guard may yet refuse. To undo a
// move is to send the browser back to `home`.
//
// Other files report what has happened through these functions, and only read the fields.
// docs/history.md has the rules.
import type { Cause } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import { sameUrl, type Url } from '../url/fragment.js';
import type { BackboneHistory } from './address.js';
import { isSamePlace, locate, openEntries, restamp, writeEntry, type Entry } from './entries.js';
import { PAGE_EVENTS, type PageEvent, type PageState } from './page-state.js';
import type { Travel } from './travel.js';

interface State extends Travel {
  home: Entry;
  /** `whole`, `failed`, or `partial`: rendering has begun but has not finished. */
  pageState: PageState;
  /**
   * Whether the current entry was pushed for a page that has not been shown yet. If so, the next
   * navigation replaces the entry instead of pushing another.
   */
  unshown: boolean;
  /** False during the first load, while there is no earlier page. */
  hasShown: boolean;
  /**
   * Set when the user or other code has moved the browser and Backbone's `checkUrl` has not handled
   * that yet. The value is the kind of move: `pop`, `push` or `replace`.
   */
  unhandledMove: Cause | undefined;
  isWriting: boolean;
  /**
   * The ids of the entries from which an undo was tried and did not arrive at `home`. The list is
   * cleared once the browser is at `home` again.
   */
  missedFrom: readonly number[];
  /** How often the routes of `home` have been run again because its rendering was interrupted. */
  reruns: number;
}

export type Position = Readonly<State>;

export interface Write {
  url: Url;
  replace: boolean;
  state?: Bag | undefined;
  /** Whether a route will run for the URL, as with `trigger: true`. */
  routing?: boolean | undefined;
  /** Whether the URL replaces that of a navigation which has not been shown. */
  redirect?: boolean;
}

export function openPosition(backbone: BackboneHistory): Position {
  const entries = openEntries(backbone);
  return {
    ...entries,
    pendingTravel: undefined,
    waiting: [],
    home: entries.current,
    pageState: 'whole',
    unshown: false,
    hasShown: true,
    unhandledMove: undefined,
    isWriting: false,
    missedFrom: [],
    reruns: 0,
  };
}

/** Whether the browser is on the entry, and at the URL, of the page on screen. */
export const isHome = ({ current, home }: Position): boolean =>
  isSamePlace(current, home) && sameUrl(current.url, home.url);

/**
 * Returns whether the user or other code has moved the browser since the last check. If so, records
 * the kind of move in `unhandledMove`.
 */
export function detectMove(position: State): boolean {
  const cause = !position.isWriting && locate(position);
  if (!cause) return false;
  position.unhandledMove = cause;
  position.unshown = false;
  if (cause === 'push') forgetEntriesAhead(position);
  return true;
}

/**
 * Pass `undefined` when handling of a move begins. Pass the kind of move to mark it as unhandled
 * again, as when the app intercepts a Back so that no route runs for it.
 */
export function setUnhandledMove(position: State, unhandledMove: Cause | undefined): void {
  position.unhandledMove = unhandledMove;
}

/**
 * Updates the position after other code has called `pushState` or `replaceState`, which fire no
 * event. `isLoading` means that a page is loading, and will become the page of the new entry.
 */
export function catchUp(position: State, isLoading: boolean): void {
  const { current: before, unhandledMove, pendingTravel } = position;
  if (pendingTravel || !detectMove(position) || position.unhandledMove === 'pop') return;
  const { pathAndQuery } = position.current.url;
  // A dialog may push the same URL again, to catch Back. Such a repeat changes nothing about the
  // page, so any earlier move stays unhandled.
  const isRepeat = pathAndQuery === before.url.pathAndQuery;
  position.unhandledMove = isRepeat ? unhandledMove : undefined;
  if (isLoading) return;
  // If the new URL is that of the page on screen, the entry becomes `home`. For another URL no
  // route has run, so record `failed`: navigating to that URL will then run its route.
  if (pathAndQuery === position.home.url.pathAndQuery) notePage(position, 'leftAlone');
  else if (!isRepeat) notePage(position, 'failed');
}

/** Records that a route is about to run for the current entry. */
export function expectPage(position: State, cause: Cause): void {
  position.unshown ||= cause === 'push';
  if (cause !== 'initial') return;
  position.pageState = 'partial';
  position.hasShown = false;
}

/**
 * Updates the position after something has happened to the page, such as `leaving` or `shown`.
 * `PAGE_EVENTS` lists the effects. Before `Backbone.history` starts, there is no position to
 * update.
 */
export function notePage(position: State | undefined, event: PageEvent): void {
  if (!position) return;
  const [to, movesHome, protectsEntry] = PAGE_EVENTS[event];
  // `protectsEntry` stops the next navigation from overwriting this entry. `to` (the next page
  // state) is missing if the page itself is unchanged, as for a new anchor. If that happens halfway
  // through rendering (`partial`), the entry stays unprotected until a later event.
  if (protectsEntry && (to ?? position.pageState !== 'partial')) position.unshown = false;
  position.pageState = to ?? position.pageState;
  if (position.pageState !== 'partial') position.reruns = 0;
  if (!movesHome) return;
  position.home = position.current;
  position.hasShown = true;
  position.missedFrom = [];
}

export const countRerun = (position: State): number => ++position.reruns;

/** Pushes or replaces a history entry for a URL. Throws if the browser refuses. */
export function writeUrl(position: State, asked: Write): void {
  const { url, state, routing, redirect } = asked;
  const { current } = position;
  const replace = asked.replace || position.unshown;
  // The app's state carries over if at most the anchor changes. On a replace, it also carries over
  // if no route runs or the path is the same.
  const carriesState =
    url.pathAndQuery === current.url.pathAndQuery ||
    (replace && (!routing || url.path === current.url.path));
  // If a page redirects from its `show()`, `home` follows the redirect. An undo to the old URL
  // would only run into the same redirect again.
  const movesHome = redirect && position.pageState === 'partial' && isHome(position);

  store(position, {
    index: current.index + (replace ? 0 : 1),
    id: replace && carriesState ? current.id : Math.random(),
    state: carriesState ? { ...current.state, ...state } : { ...state },
    url,
  });
  if (!replace) forgetEntriesAhead(position);
  if (movesHome) position.home = position.current;
}

/** Merges `patch` into the app's state for the page that is loading, or else the page on screen. */
export function mergeState(position: State, patch: Bag, isLoading: boolean): void {
  const merged = (entry: Entry) => ({ ...entry, state: { ...entry.state, ...patch } });
  const wasHome = isHome(position);
  if (wasHome || isLoading) restamp(position, merged(position.current));
  // Only the current entry can be written. If that is not `home`, hold the merged state in memory,
  // for `restoreHomeEntry` to store when the browser is back.
  if (wasHome || !isLoading) position.home = wasHome ? position.current : merged(position.home);
}

/**
 * Overwrites the current entry with the URL and state of `home`, and records its position as
 * `index`. Throws if the browser refuses the write and the address is still wrong.
 */
export function restoreHomeEntry(position: State, index = position.current.index): void {
  position.current = { ...position.current, index };
  try {
    store(position, { ...position.home, index });
    position.home = position.current;
  } catch (error) {
    if (!isHome(position)) throw error;
  }
  position.unshown = false;
  position.unhandledMove = undefined;
  position.missedFrom = [];
}

/**
 * Records that an undo, begun at the given entry, ended on a different entry that is not `home`.
 * Either the user moved at the same time, or the distance was misjudged.
 */
export function noteMiss(position: State, { id }: Entry): void {
  if (id !== position.current.id) position.missedFrom = [...position.missedFrom, id];
}

/**
 * Whether the browser is away from `home` and can be sent back. With the Navigation API's entry
 * keys, it always can. Without keys we count steps, and a count that has missed `home` from this
 * entry would miss again.
 */
export const canTravelHome = ({ current, home, missedFrom }: Position): boolean =>
  !isSamePlace(current, home) && (!!(current.key && home.key) || !missedFrom.includes(current.id));

function store(position: State, entry: Entry): void {
  // Setting the hash fires `popstate` at once, before the write is recorded. The flag stops
  // `detectMove` from mistaking our own write for the user's move.
  position.isWriting = true;
  try {
    writeEntry(position, entry);
    position.unhandledMove = undefined;
  } finally {
    position.isWriting = false;
  }
}

/**
 * A push deletes all forward entries. If `home` was among them, points `home` at the current entry,
 * so that an undo rewrites this entry instead of going to a deleted one.
 */
function forgetEntriesAhead(position: State): void {
  const { index, key } = position.current;
  if (position.home.index >= index) position.home = { ...position.home, index, key };
}
