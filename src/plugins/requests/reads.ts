// The reads that are under way. One that nobody waits for any more is dropped.
import {
  NO_PAGE,
  causes,
  findCaller,
  jobsBehind,
  type Caller,
  type Job,
  type Request,
} from './jobs.js';

/** How many reads the devtools list. */
const MAX_LOGGED = 30;

export interface Transport {
  /** If to abort would do harm, the read is dropped only once its answer has come. */
  readonly mayAbortEarly: boolean;
  /** Gives the arguments for `always`. */
  abort(): unknown[];
  resend(): void;
}

/** Only text, so that it keeps no page alive. */
interface ReadSummary {
  readonly url: string;
  readonly uriFragment: string | undefined;
  state: 'open' | 'answered' | 'dropped';
}

const openReads = /* @__PURE__ */ new Set<Read>();

const log: ReadSummary[] = [];

export class Read implements Request {
  /** What it fills: a model or a collection, or else its path. */
  subject: unknown;
  private readonly caller: Caller | undefined;
  private readonly entry: ReadSummary;
  /** The reads that its level has begun under a newer query, while it was open. */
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

  takeAnswer(): boolean {
    if (this.entry.state === 'open' && !this.findWanting()) this.drop();
    if (!this.isDropped) this.entry.state = 'answered';
    return !this.isDropped;
  }

  end(): void {
    openReads.delete(this);
    lookSoon();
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
    if (caller) caller.onOver(lookSoon);
    else if (this.transport.mayAbortEarly) this.drop();
  }

  private findWanting(): Caller | undefined {
    return findCaller(this.job, (it) => !it.isOver() && !this.isOutdatedFor(it));
  }

  /** Its level has since asked for the same thing under another query, and must not get this answer last. */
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

/** One callback that throws must not keep other reads from being dropped. */
function logErrorOf<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    console.error(error);
    return undefined;
  }
}

/** Has `causes.onQuiet` called, once the page that comes next has had its chance to wait for a read too. */
export const lookSoon = (): void => causes.enter(NO_PAGE)();

/** For when a page may have gone without its `signal`. */
export function lookSoonIfOpen(): void {
  if (openReads.size) lookSoon();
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
