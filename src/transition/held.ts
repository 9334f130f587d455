import type { Attempt } from '../history/attempt.js';
import { adopt } from './redirects.js';
import type { Transition } from './transition.js';

/** Enough microtasks for a promise to settle through a few layers of `then`. */
const TICKS_TO_SETTLE = 8;

/**
 * While a before filter's promise is open, `router.navigate()` may come from the filter or from
 * the user. What tells them apart is that a filter's promise settles right after its own call.
 * So the attempt is held for a few microtasks, to see whether one does.
 */
export class HeldAttempt {
  readonly #submit: (attempt: Attempt) => unknown;
  #attempt: Attempt | undefined;
  /** A promise that settles in the very first microtask was resolved before the call. */
  #couldBeCause = false;

  constructor(submit: (attempt: Attempt) => unknown) {
    this.#submit = submit;
  }

  hold(attempt: Attempt, suspects: Transition[]): void {
    this.#attempt = attempt;
    this.#couldBeCause = false;
    void this.#wait(attempt, suspects);
  }

  /** Lets the attempt go on: as a redirect from `origin`, if that is given. */
  release(origin?: Transition): void {
    const attempt = this.#attempt;
    this.#attempt = undefined;
    if (attempt && !(origin && this.#couldBeCause && adopt(origin, attempt))) this.#submit(attempt);
  }

  async #wait(attempt: Attempt, suspects: Transition[]): Promise<void> {
    const open = suspects.filter((suspect) => !hasSettledDeferred(suspect));
    for (let tick = 0; tick < TICKS_TO_SETTLE; tick++) {
      await Promise.resolve();
      if (this.#attempt !== attempt) return;
      this.#couldBeCause = true;
    }
    this.release(open.find(hasSettledDeferred));
  }
}

/** jQuery tells `then` only after a timeout, but can be asked. */
function hasSettledDeferred({ awaitedFilter }: Transition): boolean {
  const deferred = awaitedFilter as { state?: unknown } | undefined;
  return (
    typeof deferred?.state === 'function' &&
    Reflect.apply(deferred.state, deferred, []) !== 'pending'
  );
}
