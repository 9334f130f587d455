// Sends one read, so that the callbacks in its options are its page's, and the rest serves all who wait.
import type { Bag, Fn } from '../patches.js';
import { asCleanUp, mapCallbacks, turnOf } from './callbacks.js';
import { NO_PAGE, causes, findJob, giveResult, workFor, type Job } from './jobs.js';
import { followPromise } from './promises.js';
import { Read } from './reads.js';
import { Transfer, type Sender } from './transfer.js';

/** Whether a read is to be left alone. */
export type Except = (url: string) => boolean;

/** How many times a sender has been called. If that grows during a call, an inner one has the read. */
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
 * Backbone's own `success` fills the model and then calls the app's. Here they can still be told apart,
 * so that the model is filled for another page that waits, while the first page's callback is left out.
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

/** They are left out only if `work` turns out to wait for a read. */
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
