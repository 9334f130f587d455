// Patches jQuery's Deferreds, including each jqXHR and the results of `then` and `$.when`. Each
// gets a `Job` (see jobs.ts), which records who waits for it, so that the callbacks of a page that
// is gone can be skipped. A read is a GET or HEAD request.
import type { Bag, Fn, Patches } from '../patches.js';
import { asCleanUp, mapCallbacks, settleBy, turnOf, type Turn } from './callbacks.js';
import {
  causes,
  derive,
  findCaller,
  Job,
  setJob,
  waitFor,
  type Caller,
  type Dependent,
} from './jobs.js';

type Methods = Record<'done' | 'fail' | 'always' | 'then' | 'pipe' | 'state', Fn>;

type Deferred = Record<'resolveWith' | 'rejectWith', Fn> & { promise(target?: object): Methods };

/** The Deferred of each job. If an aborted read is sent again, this settles its first jqXHR. */
export const deferreds = /* @__PURE__ */ new WeakMap<Job, Deferred>();

/** The waiters whose `then` callback jQuery has scheduled with a timer, but not yet called. */
const due = /* @__PURE__ */ new Set<Dependent>();

export const hasDueCallback = (caller: Caller): boolean =>
  [...due].some((waiter) => findCaller(waiter, (it) => it === caller));

export const forgetDueCallbacks = (): void => due.clear();

export function followDeferreds(patches: Patches, $: Bag | undefined): void {
  patches.add($, 'when', (when, args) => derive(() => when(...args)));
  patches.add($, 'Deferred', (create, [setUp]) => {
    const deferred = create() as Deferred;
    follow(deferred);
    (setUp as Fn | undefined)?.call(deferred, deferred);
    return deferred;
  });
}

function follow(deferred: Deferred): void {
  const job = new Job();
  const promise = deferred.promise();
  const own = { ...promise };
  const pipe = (...args: unknown[]) => derive(() => own.pipe(...args));
  // Before jQuery 3, `then` is `pipe`, which calls back through `done` and `fail`.
  const then = own.then === own.pipe ? pipe : (...args: unknown[]) => thenByTimer(job, own, args);

  Object.assign(promise, {
    done: subscriber(job, own.done),
    fail: subscriber(job, own.fail),
    always(...callbacks: unknown[]) {
      const cleanUps = mapCallbacks(callbacks, (callback: Fn) => {
        const cleanUp = asCleanUp(waitFor(job), callback);
        if (!job.isDone) job.cleanUps.push(cleanUp);
        return cleanUp;
      });
      own.done(cleanUps);
      own.fail(cleanUps);
      return this;
    },
    then,
    pipe,
    // A read that we have dropped (aborted silently) is still pending for jQuery. Report it as
    // rejected, or an app that checks `state()` before it sends another would wait for ever.
    state: () => (job.request?.isDropped ? 'rejected' : own.state()),
  });
  deferred.promise(deferred);

  for (const name of ['resolveWith', 'rejectWith'] as const) {
    const settle = deferred[name];
    deferred[name] = function (this: unknown, ...args: unknown[]) {
      if (job.request?.acceptResponse() === false) return this;
      try {
        return settle.apply(this, args);
      } finally {
        job.finish();
      }
    };
  }
  setJob(then, job);
  deferreds.set(job, deferred);
}

/** Wraps `done` or `fail`, so that each callback runs for the page that added it, or is skipped. */
const subscriber = (job: Job, subscribe: Fn): Fn =>
  function (this: unknown, ...callbacks: unknown[]) {
    const waiter = waitFor(job);
    const inTurn = (callback: Fn): Fn =>
      function (this: unknown, ...args: unknown[]) {
        return turnOf(job, waiter)(() => callback.apply(this, args));
      };
    return subscribe.call(this, mapCallbacks(callbacks, inTurn));
  };

/**
 * Implements `then` for jQuery 3 and later, which call back from a timer. The timer loses track of
 * which page the code runs for, so that is recorded when the Deferred settles.
 */
function thenByTimer(job: Job, own: Methods, [onDone, onFail, onProgress]: unknown[]): unknown {
  return derive(() => {
    const waiter = waitFor(job);
    let turn: Turn;
    const onEnd = () => {
      turn = turnOf(job, waiter);
      if (causes.current || job.isAnswer) due.add(waiter);
    };
    own.done(onEnd);
    own.fail(onEnd);

    // Return a thenable, whose `then` jQuery calls at once. That way the next promise is settled
    // inside `turn`, for the right page, or stays pending if `turn` skips the callback.
    const inTurn = (callback: unknown, hasFailed: boolean): Fn =>
      function (this: unknown, ...args: unknown[]) {
        due.delete(waiter);
        const then = (resolve: Fn, reject: Fn) =>
          turn(() => {
            if (typeof callback !== 'function') (hasFailed ? reject : resolve).apply(this, args);
            else settleBy(() => (callback as Fn).apply(this, args), resolve, reject);
          });
        return { then };
      };
    return own.then(inTurn(onDone, false), inTurn(onFail, true), onProgress);
  });
}
