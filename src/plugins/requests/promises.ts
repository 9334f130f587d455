// Records who waits for a native promise, such as one from a `Backbone.ajax` built on `fetch`, so
// that the callbacks of a page that is gone can be skipped. See jobs.ts.
import type { Fn } from '../patches.js';
import { asCleanUp, settleBy, turnOf } from './callbacks.js';
import { derive, findJob, Job, setJob, waitFor } from './jobs.js';

/** Replaces `then` and `finally` on this one promise, and returns it. */
export function followPromise<T>(promise: Promise<T>, job = new Job()): Promise<T> {
  if (findJob(promise)) return promise;
  const own = promise.then.bind(promise);

  const then = (onDone?: unknown, onFail?: unknown) =>
    derive(() => {
      const waiter = waitFor(job);
      const next = new Promise((resolve, reject) => {
        const inTurn = (callback: unknown, passOn: Fn) => (value: unknown) => {
          // Finish the job here, in the app's own subscription. A separate one of ours would mark
          // the promise as handled, and so hide an unhandled rejection.
          job.finish();
          const turn = turnOf(job, waiter);
          turn(() => {
            if (typeof callback !== 'function') passOn(value);
            else settleBy(() => (callback as Fn)(value), resolve, reject);
          });
        };
        void own(inTurn(onDone, resolve), inTurn(onFail, reject));
      });
      return followPromise(next);
    });

  const onEnd = (callback?: () => unknown) => {
    if (typeof callback !== 'function') return then();
    const cleanUp = asCleanUp(waitFor(job), () => callback());
    if (!job.isDone) job.cleanUps.push(cleanUp);
    // A `finally` callback must never be skipped, so it uses the native `then`.
    const cleaned = own(cleanUp, cleanUp);
    const goOn = () => cleaned.then(() => own());
    return then(goOn, goOn);
  };

  // Hide `constructor` too. If a promise's `constructor` is `Promise`, `await` bypasses our `then`.
  for (const [name, value] of Object.entries({ then, finally: onEnd, constructor: undefined })) {
    void Object.defineProperty(promise, name, { value, writable: true, configurable: true });
  }
  setJob(then, job);
  return promise;
}
