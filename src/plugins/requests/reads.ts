// Tracks the reads (GET and HEAD requests) under way, and drops (aborts silently) each read that
// nobody waits for any more. A caller is one call of a route's hook or handler. See jobs.ts.
import {
  NO_PAGE,
  causes,
  findCaller,
  jobsBehind,
  type Caller,
  type Job,
  type JobRequest,
} from './jobs.js';

/** How many reads the devtools list. */
const MAX_LOGGED = 30;

export interface Transport {
  /** `false` if aborting is unsafe, as for JSONP. An unwanted response is then ignored instead. */
  readonly mayAbortEarly: boolean;
  /** Aborts the request. Returns the arguments for its `always` callbacks. */
  abort(): unknown[];
  resend(): void;
}

/** A read as the devtools list it. It holds only strings, so that the log leaks no pages. */
interface ReadSummary {
  readonly url: string;
  readonly uriFragment: string | undefined;
  state: 'open' | 'answered' | 'dropped';
}

const openReads = /* @__PURE__ */ new Set<Read>();

const log: ReadSummary[] = [];

export class Read implements JobRequest {
  /** What the read loads: its model or collection, or else the path of its URL. */
  subject: unknown;
  private readonly caller: Caller | undefined;
  private readonly entry: ReadSummary;
  /** The reads that the same route started for a newer query while this read was open. */
  private readonly successors: Read[] = [];

  constructor(
    private readonly job: Job,
    url: string,
    private readonly transport: Transport,
  ) {
    this.subject = url.split('?')[0];
    this.caller = findCaller(causes.current ?? NO_PAGE, () => true);
    this.entry = { url, uriFragment: this.caller?.uriFragment, state: 'open' };
    if (log.push(this.entry) > MAX_LOGGED) log.shift();
    job.request = this;
    job.isAnswer = true;
    job.markWithWaiters('isOfRead');
    for (const { caller, successors } of openReads) {
      if (caller && this.caller?.follows?.(caller)) successors.push(this);
    }
    openReads.add(this);
  }

  get isDropped(): boolean {
    return this.entry.state === 'dropped';
  }

  isAwaitedBy(caller: Caller): boolean {
    return !!findCaller(this.job, (it) => it === caller);
  }

  acceptResponse(): boolean {
    if (this.entry.state === 'open' && !this.findWanting()) this.drop();
    if (!this.isDropped) this.entry.state = 'answered';
    return !this.isDropped;
  }

  end(): void {
    openReads.delete(this);
    scheduleSweep();
  }

  resume(): void {
    if (!this.isDropped || !findCaller(this.job)) return;
    this.entry.state = 'open';
    openReads.add(this);
    this.transport.resend();
  }

  dropIfUnwanted(): void {
    if (this.entry.state !== 'open') return;
    const caller = this.findWanting();
    if (caller) caller.onOver(scheduleSweep);
    else if (this.transport.mayAbortEarly) this.drop();
  }

  private findWanting(): Caller | undefined {
    return findCaller(this.job, (it) => !it.isOver() && !this.isOutdatedFor(it));
  }

  /**
   * Whether the route has since requested the same `subject` for another query. If so, this older
   * response must not arrive last and overwrite the newer data.
   */
  private isOutdatedFor(caller: Caller): boolean {
    return caller === this.caller && this.successors.some((it) => it.subject === this.subject);
  }

  private drop(): void {
    this.entry.state = 'dropped';
    openReads.delete(this);
    this.job.markWithWaiters('hasStalled');
    const cleanUps = jobsBehind(this.job).flatMap((job) => job.cleanUps.splice(0));
    const args = logErrorOf(() => this.transport.abort()) ?? [];
    for (const cleanUp of cleanUps) logErrorOf(() => cleanUp(...args));
  }
}

/** Runs `work` and logs any error, so that one callback cannot stop other reads being dropped. */
function logErrorOf<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    console.error(error);
    return undefined;
  }
}

/**
 * Schedules `causes.onQuiet`, which drops unwanted reads. It runs some microtasks later, so that
 * the next page can first start to wait for the same read.
 */
export const scheduleSweep = (): void => causes.enter(NO_PAGE)();

/**
 * Called after a page is shown, because the old page can be gone without its `onOver` listeners
 * firing, as when stack mode suspends a handler function's page.
 */
export function scheduleSweepIfOpen(): void {
  if (openReads.size) scheduleSweep();
}

export function dropUnwanted(): void {
  for (const read of [...openReads]) read.dropIfUnwanted();
}

export const hasOpenRead = (caller: Caller): boolean =>
  [...openReads].some((read) => read.isAwaitedBy(caller));

export const describeReads = (): string[] =>
  log
    .map(
      ({ url, uriFragment, state }) =>
        `${url}, of ${uriFragment === undefined ? 'no page' : '/' + uriFragment}: ${state}`,
    )
    .reverse();

export function forgetReads(): void {
  openReads.clear();
  log.length = 0;
}
