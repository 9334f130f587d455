// Aborts a read (a GET or HEAD request) without running its error callbacks, and sends it again if
// a later page waits for it after all.
import { Patches, type Bag, type Fn } from '../patches.js';
import { mapCallbacks } from './callbacks.js';
import { deferreds } from './deferreds.js';
import { causes, findJob, Job } from './jobs.js';
import { followPromise } from './promises.js';
import { Read } from './reads.js';

/** One call of `$.ajax`, `Backbone.ajax` or `Backbone.sync`. */
export interface Sender {
  readonly url: string;
  readonly options: Bag;
  /** Set for `$.ajax`. */
  readonly jQuery?: Bag | undefined;
  /** Makes the call, with these changes to its options. */
  call(changes?: Bag): unknown;
}

/** One attempt at sending a read, and what the sender returned for it. */
interface Sending {
  readonly controller: AbortController;
  result?: Bag | undefined;
}

export class Transfer {
  private sending!: Sending;
  private hasCalledBack = false;
  private read: Read | undefined;
  /** Set if the sender returned no promise. Only `success` or `error` then signals the end. */
  private onCallback: (() => void) | undefined;

  /**
   * `callbacks` replace those in the sender's options. Whatever the sender starts is attributed to
   * the job `work` (see jobs.ts).
   */
  constructor(
    private readonly sender: Sender,
    private readonly callbacks: Bag,
    private readonly work: Job,
  ) {}

  send(): unknown {
    const { sender, callbacks } = this;
    const sending: Sending = (this.sending = { controller: new AbortController() });
    const { signal } = sending.controller;
    const mayCallBack = () => {
      this.hasCalledBack = true;
      return this.acceptResponse(sending);
    };
    const afterCallback = () => this.onCallback?.();
    const unlessAborted = (callback: Fn): Fn =>
      function (this: unknown, ...args: unknown[]) {
        if (!mayCallBack()) return undefined;
        try {
          return callback.apply(this, args);
        } finally {
          afterCallback();
        }
      };
    const changes = { ...callbacks };
    for (const name of ['success', 'error']) {
      if (changes[name]) changes[name] = mapCallbacks(changes[name], unlessAborted);
    }
    if (!sender.jQuery) changes.signal = eitherOf(signal, sender.options.signal);
    return (sending.result = causes.run(this.work, () => sender.call(changes)) as Bag | undefined);
  }

  /** Tracks the request as a `Read`, unless it has ended. Returns the value to hand to the app. */
  follow(): unknown {
    const { result } = this.sending;
    const known = findJob(result);
    if (this.hasCalledBack || known?.isDone) return result;
    if (result instanceof Promise) return this.followPromise();
    if (known) this.followDeferred(known);
    // A read that returns another library's promise is not tracked, as we cannot skip its
    // callbacks.
    else if (!result?.then && (this.callbacks.success ?? this.callbacks.error)) {
      const job = new Job();
      this.open(job);
      this.onCallback = () => job.finish();
    }
    return result;
  }

  /**
   * Tracks a jqXHR. If the read is resent, the new response settles the jqXHR that the app holds.
   */
  private followDeferred(job: Job): void {
    const first = this.sending.result as Bag;
    const deferred = deferreds.get(job) as Bag;
    this.open(job, () => {
      const next = this.sending.result as Bag;
      const passOn = (name: string) =>
        function (this: unknown, ...args: unknown[]) {
          copyState(next, first);
          (deferred[name] as Fn)(this, args);
        };
      Object.assign(findJob(next) ?? {}, { request: job.request });
      copyState(next, first);
      (next.done as Fn)(passOn('resolveWith'));
      (next.fail as Fn)(passOn('rejectWith'));
    });
  }

  /**
   * Returns our own promise for the app. The sender's would reject on abort, and so could not
   * deliver the response if the read is sent again.
   */
  private followPromise(): Promise<unknown> {
    const job = new Job();
    const promise = new Promise((resolve, reject) => {
      const watchAttempt = () => {
        const { sending } = this;
        const passOn = (settle: Fn) => (value: unknown) => {
          if (!this.acceptResponse(sending)) return;
          job.finish();
          settle(value);
        };
        Promise.resolve(sending.result).then(passOn(resolve), passOn(reject));
      };
      watchAttempt();
      this.open(job, watchAttempt);
    });
    return followPromise(Object.assign(promise, this.sending.result), job);
  }

  private open(job: Job, afterResending?: () => void): void {
    const resend = () => {
      this.send();
      if (afterResending) causes.run(this.work, afterResending);
    };
    job.addWaiter(this.work);
    const mayAbortEarly = canAbort(this.sender, this.sending.result);
    this.read = new Read(job, this.sender.url, {
      mayAbortEarly,
      abort: () => this.abort(),
      resend,
    });
  }

  private acceptResponse({ controller }: Sending): boolean {
    return !controller.signal.aborted && this.read?.acceptResponse() !== false;
  }

  private abort(): unknown[] {
    const { controller, result } = this.sending;
    const { jQuery } = this.sender;
    controller.abort();
    const muted = new Patches();
    muted.add(jQuery?.event as Bag, 'trigger', (trigger, args) =>
      args[0] === 'ajaxError' ? undefined : trigger(...args),
    );
    // On abort, jQuery passes the `statusCode` callback for status 0 to `always`. Disable `always`,
    // or that call would count as a new waiter for the read.
    if (jQuery) muted.add(result, 'always', () => result);
    try {
      (result?.abort as Fn | undefined)?.call(result);
    } finally {
      muted.undoAll();
    }
    // Call `complete` for senders other than jQuery. With jQuery, this second call does nothing, as
    // `complete` is wrapped to run only once.
    mapCallbacks(this.callbacks.complete, (complete: Fn) => complete(result, 'abort'));
    return [result, 'abort', 'abort'];
  }
}

/**
 * Whether the request can be aborted safely. A browser runs a script even after an abort, and a
 * JSONP script then throws because its callback is gone.
 */
function canAbort({ jQuery, options, url }: Sender, result: Bag | undefined): boolean {
  if (!jQuery) return true;
  const { dataType, data } = { ...(jQuery.ajaxSettings as Bag), ...options };
  const isJsonp = /=\?(&|$)|\?\?/.test(`${url}&${typeof data === 'string' ? data : ''}`);
  return !!result?.abort && !isJsonp && !/jsonp|script/i.test(String(dataType));
}

/** Copies a jqXHR's status, response and other members, except for its promise methods. */
function copyState(from: Bag, to: Bag): void {
  const promise = (from.promise as Fn)() as Bag;
  for (const key of Object.keys(from)) if (!(key in promise)) to[key] = from[key] as unknown;
}

/** Combines our signal with the app's. Without `AbortSignal.any`, only the app's is used. */
function eitherOf(ours: AbortSignal, theirs: unknown): unknown {
  if (!(theirs instanceof AbortSignal)) return theirs ?? ours;
  return 'any' in AbortSignal ? AbortSignal.any([ours, theirs]) : theirs;
}
