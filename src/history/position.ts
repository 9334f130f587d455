import type { Bag, Cause } from '../types/navigation.js';
import type { BackboneHistory } from './address.js';
import type { Attempt } from './attempt.js';
import { isSamePage } from './claims.js';
import type { Clients } from './clients.js';
import { Entries, sameUrl, type Entry } from './entries.js';
import { Traveller } from './traveller.js';

/** How long to wait before restoring the URL again, when the browser has throttled us. */
const RETRY_DELAY = 1000;

/** What `Position` asks of the bridge. */
export interface PositionHost {
  /** The browser has moved to another entry. */
  onArrival(cause: Cause): void;
  /** The page on screen has to be run again. */
  rerun(): void;
}

/**
 * The state machine that keeps the address bar and the page together. It knows the entry that the
 * browser is on and the one whose page is on screen (`home`), and leads the first back to the
 * second whenever a navigation comes to nothing. docs/history.md has the rules in words.
 */
export class Position {
  readonly entries: Entries;
  readonly traveller: Traveller;
  home: Entry;
  /** `partial` while the page of `home` is being put up, or if that was cut short. */
  page: 'whole' | 'partial' | 'failed' = 'whole';
  /** Whether the current entry was pushed for a page that has not been shown. */
  unshown = false;
  /** False during the first load. */
  hasShown = true;

  readonly #backbone: BackboneHistory;
  readonly #clients: Clients;
  readonly #host: PositionHost;
  /** The position that the traveller is heading for, and the kind of the latest move. */
  #destination = 0;
  #arrivedBy: Cause = 'pop';
  #writing = false;
  #stopped = false;

  constructor(backbone: BackboneHistory, clients: Clients, host: PositionHost) {
    this.#backbone = backbone;
    this.#clients = clients;
    this.#host = host;
    this.entries = new Entries(backbone);
    this.traveller = new Traveller(backbone);
    this.home = this.entries.current;
  }

  get isHome(): boolean {
    const { index, url } = this.entries.current;
    return index === this.home.index && sameUrl(url, this.home.url);
  }

  /** The entry that the app is at. A move that the guards have not allowed does not count. */
  get entry(): Entry {
    return this.isHome || this.#clients.isLoading ? this.entries.peek() : this.home;
  }

  /** Makes the current entry the one on screen. */
  settle(page: Position['page']): void {
    this.home = this.entries.current;
    this.page = page;
    this.hasShown = true;
    if (page !== 'partial') this.unshown = false;
  }

  /** Handles `popstate` and `hashchange`, which may both come for one move, or for our own. Tells if it was news. */
  onMove(): boolean {
    const cause = !this.#writing && this.entries.locate();
    if (!cause) return false;
    this.unshown = cause === 'push';
    if (this.unshown) this.#forgetEntriesAhead();
    this.#arrivedBy = cause;
    if (this.traveller.isTravelling) {
      // Whatever was under way was for the entry that the browser has left.
      this.#clients.dropQuestion();
      this.#clients.cancelLoading();
      this.traveller.onMove(cause === 'pop' && this.entries.current.index === this.#destination);
    } else {
      this.#host.onArrival(cause);
    }
    return true;
  }

  /** Accepts what other code has written to the history, which raises no event. */
  catchUp(): void {
    if (this.traveller.isTravelling || !this.entries.locate()) return;
    const isSame = isSamePage(this.#backbone, this.entries.current.url, this.home.url);
    if (!this.#clients.isLoading) this.settle(isSame ? this.page : 'failed');
  }

  /** Whether an attempt leaves the page as it is, so that no guard is asked and no route runs. */
  staysOnPage({ kind, url, options }: Attempt): boolean {
    return (
      kind === 'write' &&
      isSamePage(this.#backbone, url, this.entries.current.url) &&
      // Apps clear `fragment` to make Backbone run the current route again.
      (!options.trigger ||
        (this.#backbone.fragment != null && (this.page === 'whole' || this.#clients.isBusy)))
    );
  }

  /** Writes an attempt's URL, by push or by replace. Throws if the browser refuses. */
  write({ url, options, redirect }: Attempt, routing: boolean): void {
    const { current } = this.entries;
    const replace = options.replace || redirect || this.unshown || sameUrl(url, current.url);
    const keepsState =
      url.page === current.url.page || (replace && (!routing || url.path === current.url.path));
    const wasHome = this.isHome;

    this.#put({
      index: current.index + (replace ? 0 : 1),
      id: replace && keepsState ? current.id : Math.random(),
      state: { ...(keepsState && current.state), ...options.state },
      url,
    });
    if (!replace) {
      this.unshown = routing;
      this.#forgetEntriesAhead();
    } else if (redirect && wasHome && this.page === 'partial') {
      // Coming back to a page that redirects would only lead here again.
      this.home = this.entries.current;
    }
  }

  setState(patch: Bag): void {
    this.catchUp();
    const { entries, isHome } = this;
    const merged = (entry: Entry) => ({ ...entry, state: { ...entry.state, ...patch } });
    if (isHome || this.#clients.isLoading) {
      entries.current = merged(entries.current);
      entries.restamp();
      if (isHome) this.home = entries.current;
    } else {
      // It is stored when the browser is back there.
      this.home = merged(this.home);
    }
    this.#clients.afterMove('replace', true);
  }

  /** Moves through the history. `onArrival` stands in for the host's. */
  go(steps: number, onArrival: (cause: Cause) => void, onNowhere: () => void): void {
    const index = (this.#destination = this.entries.current.index + steps);
    this.traveller.go(steps, index >= 0 && index <= this.entries.top, (moved) => {
      if (moved && !this.#stopped) onArrival(this.#arrivedBy);
      else onNowhere();
    });
  }

  /** Leads the browser back to `home`, unless a navigation is still under way. */
  restore(): void {
    if (this.#stopped || this.#clients.isLoading || this.#clients.isAsking) return;
    if (this.traveller.isTravelling) return this.traveller.whenStill(() => this.restore());

    // A move whose event has not come yet is the latest navigation, and only that one undoes.
    if (this.onMove()) return;

    const steps = this.home.index - this.entries.current.index;
    if (steps) {
      const mend = () => this.#mend();
      // The user may get in between; that is a new move, measured from `home` like any other.
      const onArrival = (cause: Cause) =>
        cause === 'pop' && this.entries.current.index === this.home.index
          ? mend()
          : this.#host.onArrival(cause);
      this.go(steps, onArrival, mend);
    } else if (!this.isHome) {
      this.#mend();
    } else if (this.page === 'partial' && !this.#clients.isBusy) {
      this.#host.rerun();
    }
  }

  stop(): void {
    this.#stopped = true;
    this.traveller.end();
  }

  /** Gives the current entry the URL and state of `home`, which a replace may have overwritten. */
  #mend(): void {
    if (this.#stopped) return;
    try {
      this.#put({ ...this.home, index: this.entries.current.index });
      this.home = this.entries.current;
    } catch {
      if (!this.isHome) return void setTimeout(() => this.restore(), RETRY_DELAY);
    }
    this.unshown = false;
    this.#backbone.fragment = this.#backbone.getFragment();
    this.#clients.afterMove('replace', true);
    this.restore();
  }

  #put(entry: Entry): void {
    // Setting the hash fires `popstate` before the entry has its stamp.
    this.#writing = true;
    try {
      this.entries.write(entry);
    } finally {
      this.#writing = false;
    }
  }

  /** A push drops the entries ahead. If `home` was one, it can only be restored in place. */
  #forgetEntriesAhead(): void {
    const { index } = this.entries.current;
    if (this.home.index > index) this.home = { ...this.home, index };
  }
}
