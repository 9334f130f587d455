// Decides whether a callback runs when its job ends, and on whose behalf.
import type { Fn } from '../patches.js';
import { causes, findCaller, Job, workFor, type Dependent } from './jobs.js';

/** Runs a callback, unless it is to be left out. */
export type Turn = <T>(callback: () => T) => T | undefined;

/** Call it at the moment that a job ends, as that tells why it has. The callback may be due only later. */
export function turnOf(job: Job, waiter: Dependent, isAnswer = job.isAnswer): Turn {
  const cause = causes.current;
  // A timer, the user or the answer to a write has ended it.
  if (!cause && !isAnswer) return (callback) => causes.run(undefined, callback);

  const callerThen = findCaller(waiter);
  // A Deferred of the app's own counts as a read if the very page that waits for it has resolved it.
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

/** For `always`, `complete` and `finally`: it runs once, whether or not its page is still there. */
export function asCleanUp<Args extends unknown[]>(
  waiter: Dependent,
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

/** Settles the promise that `then` has returned, by what its callback gives or throws. */
export function settleBy(callback: () => unknown, resolve: Fn, reject: Fn): void {
  try {
    resolve(callback());
  } catch (error) {
    reject(error);
  }
}

/** Maps what jQuery takes as callbacks: a function, or a list of them at any depth. */
export function mapCallbacks(given: unknown, map: (callback: Fn) => unknown): unknown {
  if (Array.isArray(given)) return given.map((it) => mapCallbacks(it, map));
  return typeof given === 'function' ? map(given as Fn) : given;
}
