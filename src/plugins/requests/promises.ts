// Follows who waits for a native promise, such as the one that a `Backbone.ajax` built on `fetch` returns.
import type { Fn } from '../patches.js';
import { asCleanUp, settleBy, turnOf } from './callbacks.js';
import { derive, findJob, Job, setJob, waitFor } from './jobs.js';

export function followPromise<T>(promise: Promise<T>, job = new Job()): Promise<T> {
  if (findJob(promise)) return promise;
  const own = promise.then.bind(promise);

  const then = (onDone?: unknown, onFail?: unknown) =>
    derive(() => {
      const waiter = waitFor(job);
      const next = new Promise((resolve, reject) => {
        const inTurn = (callback: unknown, passOn: Fn) => (value: unknown) => {
          // To listen for the end ourselves would hide a rejection that the app has not handled.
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
    // It must not be left out, so it does not wait for a turn.
    const cleaned = own(cleanUp, cleanUp);
    const goOn = () => cleaned.then(() => own());
    return then(goOn, goOn);
  };

  // `await` calls `then` only for a promise whose `constructor` is not `Promise`.
  for (const [name, value] of Object.entries({ then, finally: onEnd, constructor: undefined })) {
    void Object.defineProperty(promise, name, { value, writable: true, configurable: true });
  }
  setJob(then, job);
  return promise;
}
