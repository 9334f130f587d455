// The reads that are under way. One that nobody waits for any more is dropped.
import {
  APP,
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
  /** Gives the arguments for `always`. It is missing if to abort would do harm. The answer is then ignored. */
  abort?: (() => unknown[]) | undefined;
  resend(): void;
}

/** Only text, so that it keeps no page alive. */
interface Entry {
  readonly url: string;
  readonly page: string | undefined;
  state: 'open' | 'answered' | 'dropped';
}

const openReads = /* @__PURE__ */ new Set<Read>();

const log: Entry[] = [];

export class Read implements Request {
  /** What it fills: a model or a collection, or else its path. */
  subject: unknown;
  private readonly caller: Caller | undefined;
  private readonly entry: Entry;

  constructor(
    private readonly job: Job,
    url: string,
    private readonly transport: Transport,
  ) {
    this.subject = url.split('?')[0];
    this.caller = findCaller(causes.current ?? APP, () => true);
    this.entry = { url, page: this.caller?.page, state: 'open' };
    if (log.push(this.entry) > MAX_LOGGED) log.shift();
    job.request = this;
    job.markAsOfRead();
    openReads.add(this);
  }

  get isDropped(): boolean {
    return this.entry.state === 'dropped';
  }

  isAwaitedBy(caller: Caller): boolean {
    return !!findCaller(this.job, (it) => it === caller);
  }

  end(): void {
    if (openReads.delete(this)) this.entry.state = 'answered';
    lookSoon();
  }

  resume(): void {
    if (!this.isDropped || !findCaller(this.job)) return;
    this.entry.state = 'open';
    openReads.add(this);
    this.transport.resend();
  }

  dropIfUnwanted(): void {
    const caller = findCaller(this.job, (it) => !it.isOver() && !this.isOutdatedFor(it));
    if (caller) caller.onOver(lookSoon);
    else if (this.transport.abort) this.drop(this.transport.abort);
  }

  /** Its level has since asked for the same thing under another query, and must not get this answer last. */
  private isOutdatedFor(caller: Caller): boolean {
    const isNewer = (it: Read) => it.subject === this.subject && !!it.caller?.follows?.(caller);
    return [...openReads].some(isNewer);
  }

  private drop(abort: () => unknown[]): void {
    this.entry.state = 'dropped';
    openReads.delete(this);
    const cleanUps = jobsBehind(this.job).flatMap((job) => job.cleanUps.splice(0));
    const args = logErrorOf(abort) ?? [];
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
export const lookSoon = (): void => causes.enter(APP)();

export function dropUnwanted(): void {
  for (const read of [...openReads]) if (openReads.has(read)) read.dropIfUnwanted();
}

export const hasOpenRead = (caller: Caller): boolean =>
  [...openReads].some((read) => read.isAwaitedBy(caller));

export const describeReads = (): string[] =>
  log.map(({ url, page, state }) => `${url}, of ${page ?? 'no page'}: ${state}`).reverse();

export function forgetReads(): void {
  openReads.clear();
  log.length = 0;
}
