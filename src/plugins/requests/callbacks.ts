// Decides whether a callback runs when its job ends, and on whose behalf.
import { causes, findCaller, workFor, type Job, type Waiter } from './jobs.js';

/** Runs a callback, unless it is to be left out. */
export type Turn = <T>(callback: () => T) => T | undefined;

/** Call it at the moment that a job ends, as that tells why it has. The callback may be due only later. */
export function turnOf(job: Job, waiter: Waiter, isAnswer = !!job.request): Turn {
  const cause = causes.current;
  // A timer, the user or the answer to a write has ended it.
  if (!cause && !isAnswer) return (callback) => causes.run(undefined, callback);

  const callerThen = findCaller(waiter);
  // A Deferred of the app's own counts as a read if the very page that waits for it has resolved it.
  const isOfPage = job.isOfRead || (!!cause && !!callerThen && callerThen === findCaller(cause));
  return (callback) => {
    const caller = findCaller(waiter);
    if (!caller) return isOfPage ? undefined : causes.run(waiter, callback);
    const result = 'result' in waiter ? waiter.result : undefined;
    return causes.run(result?.isDone === false ? workFor(caller, result) : caller, callback);
  };
}

/** For `always`, `complete` and `finally`: it runs once, whether or not its page is still there. */
export function asCleanUp<Args extends unknown[]>(
  waiter: Waiter,
  callback: (...args: Args) => unknown,
): (...args: Args) => unknown {
  let hasRun = false;
  return function (this: unknown, ...args) {
    if (hasRun) return undefined;
    hasRun = true;
    // A long poll asks again from here. That read must not be dropped with the page too.
    return causes.run(findCaller(waiter), () => callback.apply(this, args));
  };
}

/** Maps what jQuery takes as callbacks: a function, or a list of them at any depth. */
export function mapCallbacks<Fn>(given: unknown, map: (callback: Fn) => unknown): unknown {
  if (Array.isArray(given)) return given.map((it) => mapCallbacks(it, map));
  return typeof given === 'function' ? map(given as Fn) : given;
}
