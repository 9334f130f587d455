// Knows the entry that the browser is on, and the one whose page is on screen: `home`. Other files
// tell it what has happened, and only read its fields. docs/history.md has the rules in words.
import type { Cause } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import { sameUrl, type Url } from '../url/fragment.js';
import type { BackboneHistory } from './address.js';
import { isSamePlace, locate, openEntries, restamp, writeEntry, type Entry } from './entries.js';
import { PAGE_MOVES, type PageEvent, type PageState } from './page-state.js';
import type { Travel } from './travel.js';

interface State extends Travel {
  home: Entry;
  pageState: PageState;
  /** Whether the current entry was pushed for a page that has not been shown. */
  unshown: boolean;
  /** False during the first load. */
  hasShown: boolean;
  /** The kind of a move of the browser that Backbone's `checkUrl` has yet to act on. */
  unhandledMove: Cause | undefined;
  isWriting: boolean;
  /** The ids of the entries from which an undo has missed `home`, since the browser was last there. */
  missedFrom: readonly number[];
  /** How often the page has been run again since it became `partial`. */
  reruns: number;
}

export type Position = Readonly<State>;

export interface Write {
  url: Url;
  replace: boolean;
  state?: Bag | undefined;
  /** Whether a route is to run for the URL, and whether it stands in for one that has not been shown. */
  routing?: boolean | undefined;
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

export const isHome = ({ current, home }: Position): boolean =>
  isSamePlace(current, home) && sameUrl(current.url, home.url);

/** Looks whether the browser has moved, and keeps that as news. */
export function notice(position: State): boolean {
  const cause = !position.isWriting && locate(position);
  if (!cause) return false;
  position.unhandledMove = cause;
  position.unshown = false;
  if (cause === 'push') forgetEntriesAhead(position);
  return true;
}

/** Clears the news once it is being acted on, or puts it back if the app has refused to. */
export function setUnhandledMove(position: State, unhandledMove: Cause | undefined): void {
  position.unhandledMove = unhandledMove;
}

/** Accepts what other code has written to the history, for which no event will come. */
export function catchUp(position: State, isLoading: boolean): void {
  const { current: before, unhandledMove, pendingTravel } = position;
  if (pendingTravel || !notice(position) || position.unhandledMove === 'pop') return;
  const { pathAndQuery } = position.current.url;
  // An entry that only repeats the URL, as a dialog's does, says nothing of what is on screen.
  const isRepeat = pathAndQuery === before.url.pathAndQuery;
  position.unhandledMove = isRepeat ? unhandledMove : undefined;
  if (isLoading) return;
  if (pathAndQuery === position.home.url.pathAndQuery) notePage(position, 'leftAlone');
  else if (!isRepeat) notePage(position, 'failed');
}

/** A route is about to run for the current entry. */
export function expectPage(position: State, cause: Cause): void {
  position.unshown ||= cause === 'push';
  if (cause !== 'initial') return;
  position.pageState = 'partial';
  position.hasShown = false;
}

/** Something has happened to the page. Before history is started there is no position, and nothing to note. */
export function notePage(position: State | undefined, event: PageEvent): void {
  if (!position) return;
  const [to, movesHome, keepsEntry] = PAGE_MOVES[event];
  // A page that is still being put up says for itself when its entry is safe.
  if (keepsEntry && (to ?? position.pageState !== 'partial')) position.unshown = false;
  position.pageState = to ?? position.pageState;
  if (position.pageState !== 'partial') position.reruns = 0;
  if (!movesHome) return;
  position.home = position.current;
  position.hasShown = true;
  position.missedFrom = [];
}

export const countRerun = (position: State): number => ++position.reruns;

/** Writes a URL, by push or by replace. Throws if the browser refuses. */
export function writeUrl(position: State, asked: Write): void {
  const { url, state, routing, redirect } = asked;
  const { current } = position;
  const replace = asked.replace || position.unshown;
  const keepsState =
    url.pathAndQuery === current.url.pathAndQuery ||
    (replace && (!routing || url.path === current.url.path));
  // A page that redirects from its `show` cannot be home: an undo would only run into the redirect again.
  const movesHome = redirect && position.pageState === 'partial' && isHome(position);

  store(position, {
    index: current.index + (replace ? 0 : 1),
    id: replace && keepsState ? current.id : Math.random(),
    state: keepsState ? { ...current.state, ...state } : { ...state },
    url,
  });
  if (!replace) forgetEntriesAhead(position);
  if (movesHome) position.home = position.current;
}

export function mergeState(position: State, patch: Bag, isLoading: boolean): void {
  const merged = (entry: Entry) => ({ ...entry, state: { ...entry.state, ...patch } });
  const wasHome = isHome(position);
  if (wasHome || isLoading) restamp(position, merged(position.current));
  // While the browser is away, the state waits to be stored until it is back.
  if (wasHome || !isLoading) position.home = wasHome ? position.current : merged(position.home);
}

/** Gives the current entry, which is at `index`, the URL and state of `home`. Throws if the address is still wrong. */
export function mend(position: State, index = position.current.index): void {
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

/** An undo has ended elsewhere than `home`: the user got in between, or the distance was misjudged. */
export function noteMiss(position: State, { id }: Entry): void {
  if (id !== position.current.id) position.missedFrom = [...position.missedFrom, id];
}

/** Whether `home` is another entry that can be reached. An undo that missed from here would miss again. */
export const canTravelHome = ({ current, home, missedFrom }: Position): boolean =>
  !isSamePlace(current, home) && (!!(current.key && home.key) || !missedFrom.includes(current.id));

function store(position: State, entry: Entry): void {
  // Setting the hash fires `popstate` before the entry has its stamp.
  position.isWriting = true;
  try {
    writeEntry(position, entry);
    position.unhandledMove = undefined;
  } finally {
    position.isWriting = false;
  }
}

/** A push drops the entries ahead. If `home` was one, it can only be restored in place. */
function forgetEntriesAhead(position: State): void {
  const { index, key } = position.current;
  if (position.home.index >= index) position.home = { ...position.home, index, key };
}
