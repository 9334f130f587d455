import { MAX_LENGTH, parseFragment } from '../url/fragment.js';
import type { BackboneHistory } from './address.js';
import { createAttempt, type Attempt, type Client } from './attempt.js';
import { findClaim, handlersOf, type Claim, type Handler } from './claims.js';
import type { Clients } from './clients.js';
import type { Method } from './patch.js';
import type { Position } from './position.js';

/** Ends an attempt that the app has kept from its route. As in Backbone, the URL stays. */
export function abandon(attempt: Attempt, position: Position): void {
  position.settle('failed');
  attempt.settle({ status: 'cancelled' });
}

/** Hands a URL to the router that answers for it, by way of Backbone's own `loadUrl`. */
export class Loader {
  readonly #backbone: BackboneHistory;
  readonly #clients: Clients;
  /** Set while Backbone scans its handlers, so that ours need not match again. */
  #opening: { attempt: Attempt; claim: Claim | undefined } | undefined;

  constructor(backbone: BackboneHistory, clients: Clients) {
    this.#backbone = backbone;
    this.#clients = clients;
  }

  /** Gives a tier of a router's table the first place among the handlers. */
  addHandler(client: Client, tier: number): void {
    const find = (fragment: string) => {
      const match = client.find(parseFragment(fragment), false);
      return match?.record.tier === tier ? match : undefined;
    };
    const handler: Handler = {
      client,
      tier,
      route: {
        test: (fragment) =>
          this.#opening ? this.#opening.claim?.handler === handler : !!find(fragment),
      },
      callback: (fragment) => {
        const opening = this.#opening;
        this.#opening = undefined;
        const match = opening?.claim?.match ?? find(fragment);
        if (!match) return;
        this.#clients.cancelAll(client);
        client.open(opening?.attempt ?? createAttempt('stay', match.url, 'replace'), match);
      },
    };
    handlersOf(this.#backbone).unshift(handler);
  }

  isFirst(client: Client): boolean {
    return handlersOf(this.#backbone)[0]?.client === client;
  }

  removeHandlers(client: Client): void {
    this.#backbone.handlers = handlersOf(this.#backbone).filter(
      (handler) => handler.client !== client,
    );
  }

  load(
    attempt: Attempt,
    position: Position,
    loadUrl: Method,
    fragment: string | undefined,
  ): unknown {
    const backbone = this.#backbone;
    if (attempt.url.raw.length > MAX_LENGTH) return this.#refuseLength(attempt);

    const isInRoot = attempt.kind === 'write' || backbone.matchRoot();
    const claim = isInRoot
      ? findClaim(backbone, attempt.url, fragment ?? backbone.getFragment())
      : undefined;
    const isPlain = !!claim && !claim.match;
    if (!claim) this.#openNotFound(attempt, position);
    else if (isPlain) this.#giveWay(position);

    const opening = isPlain ? undefined : { attempt, claim };
    this.#opening = opening;
    try {
      const found = loadUrl(fragment);
      // Backbone has had this event only since 1.5.
      if (!claim && !backbone.notfound) backbone.trigger('notfound');
      if (isPlain) attempt.settle({ status: 'completed' });
      // The app's own patch of `loadUrl` may not have called Backbone's.
      else if (claim && this.#opening === opening) abandon(attempt, position);
      return found;
    } catch (error) {
      attempt.settle({ status: 'failed', error });
      throw error;
    } finally {
      this.#opening = undefined;
    }
  }

  /** A plain Backbone router runs at once, so there is no waiting for exits. */
  #giveWay(position: Position): void {
    position.settle('whole');
    this.#clients.cancelAll();
    for (const client of this.#clients.all) Array.from(client.vacate());
  }

  #openNotFound(attempt: Attempt, position: Position): void {
    const client = this.#withStatusRoute(404, attempt);
    if (!client) position.settle('failed');
    this.#clients.cancelAll(client);
    if (client) client.open(attempt, client.findStatus(404, attempt.url));
    else attempt.settle({ status: 'notfound' });
  }

  #refuseLength(attempt: Attempt): false {
    const client = this.#withStatusRoute(414, attempt) ?? this.#clients.all[0];
    const error = new Error(
      `The URL is over ${String(MAX_LENGTH)} characters. Keep large data in state.`,
    );
    this.#clients.cancelAll(client);
    client?.open(attempt, undefined, Object.assign(error, { status: 414 }));
    return false;
  }

  #withStatusRoute(status: number, { url }: Attempt): Client | undefined {
    return handlersOf(this.#backbone).find(({ client }) => client?.findStatus(status, url))?.client;
  }
}
