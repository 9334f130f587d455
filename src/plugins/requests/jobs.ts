// Records who waits for what. A job is something that ends later: a read (a GET or HEAD request) or
// a promise. Its waiters are callers, such as one call of a route's `fetch`, and other jobs, such
// as the promise that `then` returned. A read is dropped (aborted silently) once every caller that
// waits for it, directly or through other jobs, is over.
import type { PluginLifetime } from '../../public.js';
import { Causes } from '../cause.js';

/** One call of a route's hook or handler, including the code that it causes to run later. */
export interface Caller extends Omit<PluginLifetime, 'isRepeat'> {
  /** The URL of the caller's page. */
  readonly uriFragment?: string;
  /** Whether this is a later call than `other`, for the same route instance but another query. */
  follows?(other: Caller): boolean;
}

/** The caller for code that belongs to no page. It is never over, so its reads are not dropped. */
export const NO_PAGE: Caller = { isOver: () => false, onOver: () => undefined };

export type Dependent = Caller | Job;

/** `causes.current` is the caller or the job for which code is running right now. */
export const causes = /* @__PURE__ */ new Causes<Dependent>();

/** The HTTP request of a job that is a read. */
export interface JobRequest {
  readonly isDropped: boolean;
  /** Sends the request again, if it was dropped and a caller now waits for it. */
  resume(): void;
  /** Called when the response arrives. If nobody needs it, drops the read and returns `false`. */
  acceptResponse(): boolean;
  end(): void;
}

/** The flags that spread from a job to all jobs that wait for it. */
const MARKS = ['isOfRead', 'hasStalled'] as const;

export class Job {
  readonly waiters = new Set<Dependent>();
  /** The jobs that this one waits for. */
  readonly needs = new Set<Job>();
  /** The callbacks of `always` and `finally`, which run even if the read is dropped. */
  readonly cleanUps: ((...args: unknown[]) => void)[] = [];
  /** Callbacks that were skipped. They are tried again if a new waiter needs this job. */
  readonly postponed: (() => void)[] = [];
  request: JobRequest | undefined;
  /**
   * Whether the job's callbacks run for the page that added them, whatever code ends the job. That
   * is so for a read and for `route.ready` (the promise of a parent route's `fetch`). Otherwise,
   * see `turnOf` in callbacks.ts.
   */
  isAnswer = false;
  /** Whether this job is a read, or waits for one. */
  isOfRead = false;
  /** Whether this job, or one that it waits for, has ever been dropped or skipped a callback. */
  hasStalled = false;
  /** Whether this job is a read for which the `except` option returned `true`. */
  isExcepted = false;
  isDone = false;
  /** If this job represents a call such as `then` or `fetch`: the job of the returned promise. */
  result: Job | undefined;

  addWaiter(waiter: Dependent): void {
    if (!this.isDone) {
      this.waiters.add(waiter);
      if (waiter instanceof Job) waiter.needs.add(this);
    }
    for (const mark of MARKS) {
      if (this[mark] && waiter instanceof Job && !waiter[mark]) waiter.markWithWaiters(mark);
    }
  }

  postpone(retry: () => void): void {
    this.postponed.push(retry);
    this.markWithWaiters('hasStalled');
  }

  markWithWaiters(mark: (typeof MARKS)[number]): void {
    for (const job of jobsBehind(this)) job[mark] = true;
  }

  /** Ends the job and forgets its waiters, so that a promise that the app caches leaks no pages. */
  finish(): void {
    this.isDone = true;
    this.waiters.clear();
    this.needs.clear();
    this.cleanUps.length = 0;
    this.request?.end();
  }
}

/**
 * The job of each promise. The key is the promise's `then` function, because a jqXHR or a Deferred
 * shares that function with its `promise()`.
 */
const jobs = /* @__PURE__ */ new WeakMap<object, Job>();

export const setJob = (then: object, job: Job): void => void jobs.set(then, job);

export function findJob(value: unknown): Job | undefined {
  const then = (value as Partial<PromiseLike<unknown>> | null | undefined)?.then;
  return typeof then === 'function' ? jobs.get(then) : undefined;
}

/** Yields `first`, and then all that wait for it, directly or not, nearest first. */
function* waitersBehind(first: Dependent): Generator<Dependent> {
  const found = new Set([first]);
  for (const waiter of found) {
    yield waiter;
    if (waiter instanceof Job) for (const next of waiter.waiters) found.add(next);
  }
}

export const jobsBehind = (first: Job): Job[] =>
  [...waitersBehind(first)].filter((it) => it instanceof Job);

/**
 * Returns the nearest caller that `fits`, among `first` and all that wait for it. By default, a
 * caller fits if it is not over.
 */
export function findCaller(
  first: Dependent,
  fits = (caller: Caller) => !caller.isOver(),
): Caller | undefined {
  for (const waiter of waitersBehind(first)) {
    if (!(waiter instanceof Job) && fits(waiter)) return waiter;
  }
  return undefined;
}

/**
 * Adds the running code as a waiter of `job`, and returns that waiter. Resends the dropped reads
 * and retries the skipped callbacks that `job` depends on.
 */
export function waitFor(job: Job): Dependent {
  const waiter = causes.current ?? NO_PAGE;
  job.addWaiter(waiter);
  const needed = new Set(job.hasStalled ? [job] : []);
  for (const { needs, request, postponed } of needed) {
    for (const next of needs) needed.add(next);
    request?.resume();
    for (const retry of postponed.splice(0)) retry();
  }
  return waiter;
}

/** Returns a new job that `waiters` wait for. */
export function workFor(...waiters: (Dependent | undefined)[]): Job {
  const job = new Job();
  for (const waiter of waiters) if (waiter) job.addWaiter(waiter);
  return job;
}

/**
 * Runs a call such as `$.when(a, b)`, which makes one promise from others. The running code then
 * counts as waiting for `a` and `b`, and so does any code that waits for the new promise later.
 */
export function derive<T>(call: () => T): T {
  const work = workFor(causes.current ?? NO_PAGE);
  return giveResult(work, causes.runBriefly(work, call));
}

/** Links `work` to the promise that it produced, so that waiting for `result` waits for `work`. */
export function giveResult<T>(work: Job, result: T): T {
  work.result = findJob(result);
  if (work.result && !work.result.isDone) work.addWaiter(work.result);
  else if (work.result && work.isOfRead) work.result.isOfRead = true;
  return result;
}
