// Who waits for what. A job is something that ends later: a read, or a promise. Those who wait for it
// are callers, such as a page's `fetch`, and other jobs, such as the promise that `then` has returned.
import type { PluginLifetime } from '../../public.js';
import { Causes } from '../cause.js';

/** One call of a hook or a plain handler, with all that follows from it. */
export interface Caller extends Omit<PluginLifetime, 'isRepeat'> {
  /** That of its page. */
  readonly uriFragment?: string;
  /** Whether it is a later call for the same level, under another query. */
  follows?(other: Caller): boolean;
}

/** Stands for all code that is no page's. It never stops waiting. */
export const NO_PAGE: Caller = { isOver: () => false, onOver: () => undefined };

export type Dependent = Caller | Job;

export const causes = /* @__PURE__ */ new Causes<Dependent>();

/** The request behind a job. */
export interface Request {
  readonly isDropped: boolean;
  /** Sends it again, if it was dropped and someone waits for it now. */
  resume(): void;
  /** Its answer has come. If nobody wants that, it is dropped now, and this gives `false`. */
  takeAnswer(): boolean;
  end(): void;
}

/** What holds for a job holds for all jobs that wait for it. */
const MARKS = ['isOfRead', 'hasStalled'] as const;

export class Job {
  readonly waiters = new Set<Dependent>();
  /** The jobs that this one waits for. */
  readonly needs = new Set<Job>();
  /** The callbacks of `always` and `finally`, which run even if it is dropped. */
  readonly cleanUps: ((...args: unknown[]) => void)[] = [];
  /** Its callbacks that were left out. They get another turn if someone comes to wait for it. */
  readonly postponed: (() => void)[] = [];
  request: Request | undefined;
  /** Whether its callbacks are their pages' however it ends. For other jobs, that depends on what ends them. */
  isAnswer = false;
  /** Whether it is a read, or waits for one. */
  isOfRead = false;
  /** Whether it, or a job that it waits for, has ever been dropped or had a callback postponed. */
  hasStalled = false;
  /** Whether it is a read that `except` has named. */
  isExcepted = false;
  isDone = false;
  /** For the inner work of a call such as `then`: the promise that the call has returned. */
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

  /** An app may keep a promise for good, and must not keep the pages that have waited for it. */
  finish(): void {
    this.isDone = true;
    this.waiters.clear();
    this.needs.clear();
    this.cleanUps.length = 0;
    this.request?.end();
  }
}

/** By the `then` of its promise, as that is what a jqXHR and a Deferred have in common with their promise. */
const jobs = /* @__PURE__ */ new WeakMap<object, Job>();

export const setJob = (then: object, job: Job): void => void jobs.set(then, job);

export function findJob(value: unknown): Job | undefined {
  const then = (value as Partial<PromiseLike<unknown>> | null | undefined)?.then;
  return typeof then === 'function' ? jobs.get(then) : undefined;
}

/** The waiter itself, and all who wait for it, directly or not. The nearest come first. */
function* waitersBehind(first: Dependent): Generator<Dependent> {
  const found = new Set([first]);
  for (const waiter of found) {
    yield waiter;
    if (waiter instanceof Job) for (const next of waiter.waiters) found.add(next);
  }
}

export const jobsBehind = (first: Job): Job[] =>
  [...waitersBehind(first)].filter((it) => it instanceof Job);

/** The nearest caller that waits for something, by default among those that are not over. */
export function findCaller(
  first: Dependent,
  fits = (caller: Caller) => !caller.isOver(),
): Caller | undefined {
  for (const waiter of waitersBehind(first)) {
    if (!(waiter instanceof Job) && fits(waiter)) return waiter;
  }
  return undefined;
}

/** The code of this moment begins to wait for a job, which starts again whatever that needs. Gives the waiter. */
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

/** A job for work that is done for these waiters. */
export function workFor(...waiters: (Dependent | undefined)[]): Job {
  const job = new Job();
  for (const waiter of waiters) if (waiter) job.addWaiter(waiter);
  return job;
}

/**
 * For a call that makes one promise of others, as `then` and `$.when` do. What it waits for on the way
 * is wanted by its caller, and also by whoever comes to wait for its result.
 */
export function derive<T>(call: () => T): T {
  const work = workFor(causes.current ?? NO_PAGE);
  return giveResult(work, causes.runBriefly(work, call));
}

export function giveResult<T>(work: Job, result: T): T {
  work.result = findJob(result);
  if (work.result && !work.result.isDone) work.addWaiter(work.result);
  else if (work.result && work.isOfRead) work.result.isOfRead = true;
  return result;
}
