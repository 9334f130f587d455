// The states that the page on screen can be in, and a table of the events that change the state.
// `notePage` in position.ts applies the table.

/**
 * - `whole`: the page is completely shown.
 * - `partial`: rendering the page has begun, and is still running or was interrupted.
 * - `failed`: the URL's own page could not be shown. Navigating to the same URL tries it again.
 */
export type PageState = 'whole' | 'partial' | 'failed';

type PageEffect = readonly [
  /** The next state, or `undefined` to leave the state unchanged. */
  to: PageState | undefined,
  /** Whether the browser's current entry becomes `home`: the entry whose page is on screen. */
  movesHome: boolean,
  /**
   * Whether an entry that was pushed for this page becomes permanent. Until then, the next
   * navigation replaces that entry instead of pushing another.
   */
  protectsEntry: boolean,
];

/**
 * The effect of each event. A navigation reports `leaving`, `showing`, and then `shown` or
 * `broken`. The other events occur singly. Other code may change the URL or render at any time, so
 * every event is legal in every state.
 */
export const PAGE_EVENTS = {
  /** The old page is being removed, to be replaced by the page of the current entry. */
  leaving: ['partial', true, false],
  /** The first `show()` of the new page is about to be called. */
  showing: ['partial', false, true],
  /** The new page is completely shown. */
  shown: ['whole', false, true],
  /** The new page failed while it was rendering, or it is an error page, such as a 404. */
  broken: ['failed', false, true],
  /** Other code has rendered the current entry's page: the app itself, or a `Backbone.Router`. */
  drawn: ['whole', true, true],
  /** The current entry's page could not be shown, but the browser stays on that entry. */
  failed: ['failed', true, true],
  /** The page on screen is unchanged but now belongs to the current entry, as for a new anchor. */
  leftAlone: [undefined, true, true],
} as const satisfies Record<string, PageEffect>;

export type PageEvent = keyof typeof PAGE_EVENTS;
