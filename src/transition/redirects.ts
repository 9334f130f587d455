import { ignore, type Attempt } from '../history/attempt.js';
import type { Transition } from './transition.js';

const MAX_REDIRECTS = 20;

/** Enough microtasks for a promise to settle through a few layers of `then`. */
const TICKS_TO_SETTLE = 8;

/** Ties an attempt to the transition whose hook started it. Returns `true` if it must be dropped. */
export function adopt(origin: Transition, attempt: Attempt): boolean {
  const earlier = origin.attempt;
  if (origin.isPreload && !origin.heir) {
    origin.cancel();
    attempt.settle({ status: 'cancelled' });
    return true;
  }
  if (origin.outcome) return false;

  attempt.redirect ||= origin.phase !== 'showing';
  if (attempt.redirect) {
    attempt.asked = earlier.asked;
    if (earlier.options.force) attempt.options = { ...attempt.options, force: true };
  }
  // As in Backbone, going to the current URL does nothing, which a login filter may rely on.
  if (
    !attempt.options.trigger ||
    (attempt.kind === 'write' && attempt.url.page === earlier.url.page)
  ) {
    return false;
  }

  attempt.trail = [...earlier.trail, earlier.url.page];
  if (attempt.trail.length >= MAX_REDIRECTS && breakLoop(origin, attempt)) return true;
  if (attempt.redirect) handOver(origin, attempt);
  return false;
}

/** The promise of the first navigation is kept open until the last page is shown. */
function handOver(origin: Transition, attempt: Attempt): void {
  const settleFirst = origin.attempt.settle;
  const settleOwn = attempt.settle;
  origin.attempt.settle = ignore;
  attempt.settle = (outcome) => {
    settleOwn(outcome);
    settleFirst(outcome.status === 'completed' ? { ...outcome, status: 'redirected' } : outcome);
  };
  origin.cancel('redirected');
}

/** Error handlers get one more run of redirects, to reach an error page. After that they are passed over. */
function breakLoop(origin: Transition, attempt: Attempt): boolean {
  const { trail } = attempt;
  if (trail.length > MAX_REDIRECTS && trail.length < 2 * MAX_REDIRECTS) return false;
  const pages = [...trail.slice(-MAX_REDIRECTS), attempt.url.page].map((page) => `"${page}"`);
  const error = new Error(
    `Too many redirects: ${pages.join(' → ')}. Let one of these routes show its page.`,
  );
  const failure = { status: 'failed', routeData: origin.routeData, error } as const;

  attempt.settle(failure);
  origin.attempt.trail = trail;
  if (trail.length === MAX_REDIRECTS) {
    origin.director.onError(origin, error);
  } else {
    console.error(error);
    origin.director.bridge.session?.position.settle('failed');
    origin.end(failure, () => origin.abort());
  }
  return true;
}

/**
 * A hook that calls the router itself, after an `await`, looks like the user. What gives a loop of
 * those away is that each hook ends just after it is overtaken, again and again within one task.
 */
export class LoopWatch {
  #pages: string[] = [];
  #successor: Transition | undefined;

  /** A hook of `overtaken` has ended well, while `successor` is pending. */
  note(overtaken: Transition, successor: Transition | undefined): void {
    if (successor === this.#successor) return;
    this.#successor = successor;
    if (!successor) this.#pages = [];
    else if (this.#pages.push(overtaken.attempt.url.page) === MAX_REDIRECTS) {
      setTimeout(() => (this.#pages = []));
    }
  }

  /** Fails `pending` and returns `true`, if the attempt would take such a loop round again. */
  breaks(pending: Transition, attempt: Attempt): boolean {
    if (this.#pages.length < 2 * MAX_REDIRECTS || !this.#pages.includes(attempt.url.page)) {
      return false;
    }
    attempt.trail = this.#pages.splice(0).slice(-MAX_REDIRECTS);
    return breakLoop(pending, attempt);
  }
}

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
