// Aborts a read without a sound, and sends it again if a later page waits for it after all.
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

/** One time that a read was sent, and what the sender returned. */
interface Sending {
  readonly controller: AbortController;
  result?: Bag | undefined;
}

export class Transfer {
  private sending!: Sending;
  private hasCalledBack = false;
  private read: Read | undefined;
  /** Set if there is no promise, so that only a callback tells of the end. */
  private onCallback: (() => void) | undefined;

  /** `callbacks` take the place of those in the sender's options. The sender's own work is done for `work`. */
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
      return this.takeAnswer(sending);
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

  /** Makes a `Read` of what was sent, unless that has ended. Gives what the app is to get. */
  follow(): unknown {
    const { result } = this.sending;
    const known = findJob(result);
    if (this.hasCalledBack || known?.isDone) return result;
    if (result instanceof Promise) return this.followPromise();
    if (known) this.followDeferred(known);
    // The callbacks on another library's promise cannot be left out, so such a read is left alone.
    else if (!result?.then && (this.callbacks.success ?? this.callbacks.error)) {
      const job = new Job();
      this.open(job);
      this.onCallback = () => job.finish();
    }
    return result;
  }

  /** The app holds the first jqXHR, so that one gets the answer of a later attempt. */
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

  /** An aborted attempt rejects its promise for good, so the app gets one of ours. */
  private followPromise(): Promise<unknown> {
    const job = new Job();
    const promise = new Promise((resolve, reject) => {
      const watchAttempt = () => {
        const { sending } = this;
        const passOn = (settle: Fn) => (value: unknown) => {
          if (!this.takeAnswer(sending)) return;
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

  private takeAnswer({ controller }: Sending): boolean {
    return !controller.signal.aborted && this.read?.takeAnswer() !== false;
  }

  private abort(): unknown[] {
    const { controller, result } = this.sending;
    const { jQuery } = this.sender;
    controller.abort();
    const muted = new Patches();
    muted.add(jQuery?.event as Bag, 'trigger', (trigger, args) =>
      args[0] === 'ajaxError' ? undefined : trigger(...args),
    );
    // jQuery passes the `statusCode` callback for 0 to `always`, which would count as waiting for the read.
    if (jQuery) muted.add(result, 'always', () => result);
    try {
      (result?.abort as Fn | undefined)?.call(result);
    } finally {
      muted.undoAll();
    }
    // jQuery has called `complete` by now, and it runs only once.
    mapCallbacks(this.callbacks.complete, (complete: Fn) => complete(result, 'abort'));
    return [result, 'abort', 'abort'];
  }
}

/** The browser runs a script even if it was aborted, and that of JSONP then throws. */
function canAbort({ jQuery, options, url }: Sender, result: Bag | undefined): boolean {
  if (!jQuery) return true;
  const { dataType, data } = { ...(jQuery.ajaxSettings as Bag), ...options };
  const isJsonp = /=\?(&|$)|\?\?/.test(`${url}&${typeof data === 'string' ? data : ''}`);
  return !!result?.abort && !isJsonp && !/jsonp|script/i.test(String(dataType));
}

/** The status, the response and the methods that read it, but not those of the promise. */
function copyState(from: Bag, to: Bag): void {
  const promise = (from.promise as Fn)() as Bag;
  for (const key of Object.keys(from)) if (!(key in promise)) to[key] = from[key] as unknown;
}

/** Without `AbortSignal.any`, the app's own signal is the one that must work. */
function eitherOf(ours: AbortSignal, theirs: unknown): unknown {
  if (!(theirs instanceof AbortSignal)) return theirs ?? ours;
  return 'any' in AbortSignal ? AbortSignal.any([ours, theirs]) : theirs;
}
