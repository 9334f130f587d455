// Sends a read (a GET or HEAD request). The callbacks in its options belong to the page that sent
// it, and are skipped once that page is gone. The request goes on while any page waits for it.
import type { Bag, Fn } from '../patches.js';
import { asCleanUp, mapCallbacks, turnOf } from './callbacks.js';
import { NO_PAGE, causes, findJob, giveResult, workFor, type Job } from './jobs.js';
import { followPromise } from './promises.js';
import { Read } from './reads.js';
import { Transfer, type Sender } from './transfer.js';

/** Returns whether the plugin should ignore the read of this URL. */
export type Except = (url: string) => boolean;

/**
 * Counts the calls of `send`. If the count grows during a call, a nested call, such as `$.ajax`
 * inside `Backbone.sync`, tracks the read.
 */
let calls = 0;

export function send(sender: Sender, except: Except): unknown {
  const { url, options, jQuery } = sender;
  const number = ++calls;
  if (!isRead(sender)) return sender.call();
  if (jQuery && except(url)) return leaveAlone(sender.call());

  const work = workFor(causes.current ?? NO_PAGE);
  const transfer = new Transfer(sender, guardCallbacks(options, work), work);
  let result = transfer.send();
  const isInnermost = number === calls && !work.isOfRead && !findJob(result)?.isOfRead;
  if (isInnermost) result = jQuery || !except(url) ? transfer.follow() : leaveAlone(result);
  else if (work.isOfRead && result instanceof Promise) void followPromise(result);
  return giveResult(work, result);
}

function isRead({ options, jQuery }: Sender): boolean {
  const defaults = (jQuery?.ajaxSettings ?? {}) as Bag;
  const method: unknown = options.method ?? options.type ?? defaults.method ?? defaults.type;
  return !method || /^(GET|HEAD)$/i.test(method as string);
}

function leaveAlone(result: unknown): unknown {
  const job = findJob(result);
  if (job) job.isExcepted = true;
  return result;
}

/**
 * Wraps the `fetch` of a model or a collection. Backbone merges filling the model and the app's
 * `success` into one callback, so the app's callbacks are wrapped here, before that. The model can
 * then be filled for another page that waits, while the first page's callbacks are skipped.
 */
export function fetchInto(
  model: object,
  options: Bag | undefined,
  fetch: (options: Bag | undefined) => unknown,
): unknown {
  const work = workFor(causes.current ?? NO_PAGE);
  const guarded = options && { ...options, ...guardCallbacks(options, work) };
  const result = causes.run(work, () => fetch(guarded));
  const read = findJob(result)?.request;
  if (read instanceof Read) read.subject = model;
  return giveResult(work, result);
}

/**
 * Returns `success`, `error` and `complete`, wrapped. `success` and `error` are skipped once their
 * page is gone. If the call starts no tracked read (`work.isOfRead`), they always run.
 */
function guardCallbacks(options: Bag, work: Job): Bag {
  const waiter = causes.current ?? NO_PAGE;
  const inTurn = (callback: Fn): Fn =>
    function (this: unknown, ...args: unknown[]) {
      const call = () => callback.apply(this, args);
      return work.isOfRead ? turnOf(work, waiter, true)(call) : call();
    };
  const guarded: Bag = {};
  for (const name of ['success', 'error']) {
    if (options[name]) guarded[name] = mapCallbacks(options[name], inTurn);
  }
  if (options.complete) {
    guarded.complete = mapCallbacks(options.complete, (it: Fn) => asCleanUp(waiter, it));
  }
  return guarded;
}
