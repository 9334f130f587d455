import type { Cause, Outcome } from '../types/navigation.js';
import { cut, parseUrl } from '../url/fragment.js';
import type { BackboneHistory } from './address.js';
import { createAttempt, ignore, type Attempt, type Client, type Settle } from './attempt.js';
import { isSamePage } from './claims.js';
import type { Clients } from './clients.js';
import { sameUrl } from './entries.js';
import { abandon, type Loader } from './loader.js';
import type { Method } from './patch.js';
import { Position } from './position.js';

/** Takes attempts past the guards and into the history, from `start()` until `stop()`. */
export class Session {
  readonly position: Position;

  readonly #backbone: BackboneHistory;
  readonly #clients: Clients;
  readonly #loader: Loader;
  /** The attempt that our own call of `Backbone.history.loadUrl` is for. */
  #loading: Attempt | undefined;

  constructor(backbone: BackboneHistory, clients: Clients, loader: Loader) {
    this.#backbone = backbone;
    this.#clients = clients;
    this.#loader = loader;
    this.position = new Position(backbone, clients, {
      onArrival: (cause) => this.#arrive(cause),
      rerun: () => this.load(createAttempt('stay', this.position.home.url, 'replace')),
    });
  }

  /** Asks the guards about an attempt and performs it, after undoing any move that they left open. */
  submit(attempt: Attempt): unknown {
    const { position } = this;
    this.#clients.dropQuestion();
    position.catchUp();
    if (!attempt.redirect) position.restore();

    if (position.traveller.isTravelling) {
      const { index } = position.entries.current;
      position.traveller.whenStill(() => {
        // A redirect is for the entry that it began on.
        if (attempt.redirect && position.entries.current.index !== index) {
          attempt.settle({ status: 'cancelled' });
        } else this.submit(attempt);
      });
      return undefined;
    }
    if (attempt.kind === 'stay') attempt.url = position.entries.current.url;
    if (position.staysOnPage(attempt)) return attempt.perform(attempt);
    return this.#clients.ask(attempt, (client) => {
      this.#block(attempt, client, (settle) =>
        this.submit({ ...attempt, settle, redirect: false }),
      );
    });
  }

  /** Does the work of `Backbone.history.navigate`. `onWritten` is called between the URL and the route. */
  write(attempt: Attempt, onWritten = ignore): unknown {
    const { position } = this;
    const { url, options, redirect } = attempt;
    const clients = this.#clients;
    const stays = position.staysOnPage(attempt);
    const routing = !!options.trigger && !stays;
    const isSameUrl = sameUrl(url, position.entries.current.url);
    attempt.cause = options.replace || redirect || isSameUrl ? 'replace' : 'push';

    if (stays && isSameUrl) {
      if (options.state) position.setState(options.state);
      onWritten();
      return attempt.settle({ status: 'unchanged' });
    }
    try {
      for (const client of clients.all) client.beforeMove();
      position.write(attempt, routing);
    } catch (error) {
      this.giveUp(attempt, { status: 'failed', error });
      clients.all[0]?.report(error);
      return false;
    }
    onWritten();
    if (routing) return this.load(attempt, cut(url.raw, '#')[0]);

    // An app that pushes a URL without `trigger` has put up that page itself.
    const takesOver = !stays && attempt.cause === 'push';
    if (takesOver || !clients.isLoading) {
      position.settle(stays || clients.isBusy ? position.page : 'whole');
    }
    if (takesOver) {
      position.unshown = false;
      if (clients.isLoading) position.page = 'whole';
      clients.cancelLoading();
    }
    clients.afterMove(attempt.cause, false);
    return attempt.settle({ status: 'completed' });
  }

  go(steps: number, settle: Settle, asked: object[] = []): void {
    const { position } = this;
    position.traveller.whenStill(() => {
      position.catchUp();
      position.go(
        steps,
        (cause) => this.#arrive(cause, settle, asked),
        () => settle({ status: 'unchanged' }),
      );
    });
  }

  /** Runs the route for an attempt through `Backbone.history.loadUrl`, where the app can see it. */
  load(attempt: Attempt, fragment?: string): unknown {
    this.#loading = attempt;
    try {
      return this.#backbone.loadUrl(fragment);
    } finally {
      if (this.#loading === attempt) abandon(attempt, this.position);
      this.#loading = undefined;
    }
  }

  /** Does the work of `Backbone.history.loadUrl`, which apps also call themselves. */
  loadUrl(original: Method, fragment: string | undefined, isFirst: boolean): unknown {
    const attempt = this.#loading ?? this.#attemptFor(fragment, isFirst);
    this.#loading = undefined;
    const found = this.#loader.load(attempt, this.position, original, fragment);
    this.#clients.afterMove(attempt.cause, true);
    return found;
  }

  /** Ends an attempt that will show nothing, once the URL is that of the page on screen again. */
  giveUp({ settle }: Pick<Attempt, 'settle'>, outcome: Outcome): void {
    this.position.restore();
    this.position.traveller.whenStill(() => settle(outcome));
  }

  #attemptFor(fragment: string | undefined, isFirst: boolean): Attempt {
    const { position } = this;
    this.#clients.dropQuestion();
    position.catchUp();
    if (isFirst) Object.assign(position, { page: 'partial', hasShown: false });
    const url =
      fragment == null
        ? position.entries.current.url
        : parseUrl(this.#backbone.getFragment(fragment));
    return createAttempt('stay', url, isFirst ? 'initial' : 'reload');
  }

  /** The browser is on another entry already. All that the guards can do is send it back. */
  #arrive(cause: Cause, settle?: Settle, asked: object[] = []): void {
    const { position } = this;
    const clients = this.#clients;
    const { url, index } = position.entries.current;
    const attempt = createAttempt('travel', url, cause, { trigger: true }, () =>
      this.load(attempt),
    );
    attempt.asked = asked;
    if (settle) attempt.settle = settle;

    clients.dropQuestion();
    clients.cancelLoading();
    // A listener of the cancelled navigation may have started another.
    if (position.entries.current.url !== url || position.traveller.isTravelling) {
      return attempt.settle({ status: 'cancelled' });
    }
    if (
      isSamePage(this.#backbone, url, position.home.url) &&
      (position.page === 'whole' || clients.isBusy)
    ) {
      position.settle(position.page);
      position.unshown = false;
      this.#backbone.fragment = this.#backbone.getFragment();
      clients.afterMove(cause, false);
      return attempt.settle({ status: 'completed' });
    }
    clients.ask(attempt, (client) => {
      this.#block(attempt, client, (again) => {
        position.traveller.whenStill(() => {
          const steps = index - position.entries.current.index;
          if (steps) return this.go(steps, again, asked);
          // The move was a replace, which has been written over.
          const write = createAttempt('write', url, cause, { trigger: true, replace: true }, (it) =>
            this.write(it),
          );
          this.submit({ ...write, settle: again, asked });
        });
      });
    });
  }

  #block(attempt: Attempt, client: Client, retry: (settle: Settle) => void): void {
    this.giveUp(attempt, { status: 'blocked' });
    client.blocked(attempt, () => new Promise(retry));
  }
}
