import type { Cause } from '../types/navigation.js';
import type { Attempt, Client } from './attempt.js';

/** The routers that share one history, and the one question that their guards may have open. */
export class Clients {
  /** Latest first. Replaced on change, so a loop over it is never disturbed. */
  all: readonly Client[] = [];
  #asking: Attempt | undefined;

  get isAsking(): boolean {
    return !!this.#asking;
  }

  get isLoading(): boolean {
    return this.all.some((client) => client.activity() === 'loading');
  }

  get isBusy(): boolean {
    return this.all.some((client) => client.activity() !== 'idle');
  }

  /** Cancels a navigation that has not reached the screen. */
  cancelLoading(): void {
    for (const client of this.all) if (client.activity() === 'loading') client.cancel();
  }

  cancelAll(except?: Client): void {
    for (const client of this.all) if (client !== except) client.cancel();
  }

  afterMove(cause: Cause, routing: boolean): void {
    for (const client of this.all) client.afterMove(cause, routing);
  }

  /** Gives up on the attempt that guards are being asked about. Their answer will be ignored. */
  dropQuestion(): void {
    this.#asking?.settle({ status: 'cancelled' });
    this.#asking = undefined;
  }

  /** Performs the attempt if no guard refuses: at once, unless a guard takes its time. */
  ask(attempt: Attempt, onRefused: (client: Client) => void): unknown {
    const refuse = (client: Client) => {
      this.#asking = undefined;
      onRefused(client);
      return false;
    };
    this.#asking = attempt;
    for (const client of attempt.options.force ? [] : this.all) {
      const answer = client.refuses(attempt);
      if (this.#asking !== attempt) return false;
      if (answer === true) return refuse(client);
      if (answer) {
        // A slow page must not arrive under the open question.
        this.cancelLoading();
        void answer.then((refused) => {
          if (this.#asking !== attempt) return;
          if (refused) refuse(client);
          else this.ask(attempt, onRefused);
        });
        return undefined;
      }
    }
    this.#asking = undefined;
    return attempt.perform(attempt);
  }
}
