// Decides whether a callback runs when its job ends, and which page it then runs for. A job is a
// read (a GET or HEAD request) or a promise. A caller is one call of a route's hook or handler, and
// is over once its page is gone. A waiter is a caller or a job that waits for a job. See jobs.ts.
import type { Fn } from '../patches.js';
import { causes, findCaller, Job, workFor, type Dependent } from './jobs.js';

/** Runs a callback and returns its result, or skips the callback if its page is gone. */
export type Turn = <T>(callback: () => T) => T | undefined;

/**
 * Returns the function that runs or skips a callback of `waiter`. Call `turnOf` just when `job`
 * ends, while `causes.current` still shows what ended it. The callback itself may run later.
 */
export function turnOf(job: Job, waiter: Dependent, isAnswer = job.isAnswer): Turn {
  const cause = causes.current;
  // A timer, a user's event or the response to a write has ended the job. The callback then always
  // runs, and belongs to no page.
  if (!cause && !isAnswer) return (callback) => causes.run(undefined, callback);

  const callerThen = findCaller(waiter);
  // `isOfPage` means that the callback is skipped if its page is gone. That holds for a read, and
  // for the app's own Deferred if the same caller both waits for it and has settled it.
  const isOfPage = job.isOfRead || (!!cause && !!callerThen && callerThen === findCaller(cause));
  const turn: Turn = (callback) => {
    const caller = findCaller(waiter);
    const result = waiter instanceof Job && !waiter.result?.isDone ? waiter.result : undefined;
    if (caller) return causes.run(result ? workFor(caller, result) : caller, callback);
    if (!isOfPage) return causes.run(waiter, callback);
    if (waiter instanceof Job) waiter.postpone(() => void turn(callback));
    return undefined;
  };
  return turn;
}

/** Wraps an `always`, `complete` or `finally` callback to run once, even if its page is gone. */
export function asCleanUp<Args extends unknown[]>(
  waiter: Dependent,
  callback: (...args: Args) => unknown,
): (...args: Args) => unknown {
  let hasRun = false;
  return function (this: unknown, ...args) {
    if (hasRun) return undefined;
    hasRun = true;
    // If the page is gone, the callback runs for no page. A long poll sends its next request from
    // here, and that request must not be aborted too.
    return causes.run(findCaller(waiter), () => callback.apply(this, args));
  };
}

/** Resolves the promise of a `then` with what its callback returns, or rejects it on a throw. */
export function settleBy(callback: () => unknown, resolve: Fn, reject: Fn): void {
  try {
    resolve(callback());
  } catch (error) {
    reject(error);
  }
}

/** Maps callbacks in any form that jQuery accepts: a function, or nested arrays of functions. */
export function mapCallbacks(given: unknown, map: (callback: Fn) => unknown): unknown {
  if (Array.isArray(given)) return given.map((it) => mapCallbacks(it, map));
  return typeof given === 'function' ? map(given as Fn) : given;
}
