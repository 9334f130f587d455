// The state of the page as a whole, and every move that it can make. position.ts applies them.

/** `partial` while the page is being put up, or if that was cut short. Going to a `failed` page tries it again. */
export type PageState = 'whole' | 'partial' | 'failed';

type PageMove = readonly [
  /** The next state. Without one, it stays as it was. */
  to: PageState | undefined,
  /** Whether the page belongs to the browser's current entry from now on. */
  movesHome: boolean,
  /** Whether an entry that was pushed for the page is safe from being written over from now on. */
  keepsEntry: boolean,
];

/**
 * A navigation goes `leaving`, `showing`, and then `shown` or `broken`. The other events take one stroke.
 * Other code may write the URL or draw at any time, so each event is legal in each state.
 */
export const PAGE_MOVES = {
  /** The old page is being taken down, for that of the current entry. */
  leaving: ['partial', true, false],
  /** The first `show` is due. */
  showing: ['partial', false, true],
  /** The page that was being put up is complete. */
  shown: ['whole', false, true],
  /** The page that was being put up has failed, or is a stand-in. */
  broken: ['failed', false, true],
  /** The current entry has its page, as when the app or a plain router has drawn it. */
  drawn: ['whole', true, true],
  /** The current entry is to stay, although its page could not be shown. */
  failed: ['failed', true, true],
  /** The page on screen was left alone, and now belongs to the current entry. */
  leftAlone: [undefined, true, true],
} as const satisfies Record<string, PageMove>;

export type PageEvent = keyof typeof PAGE_MOVES;
