import type { Match } from '../table/table.js';
import type { Cause, Outcome, VisitOptions } from '../types/navigation.js';
import type { Url } from '../url/fragment.js';

export type Settle = (outcome: Outcome) => void;

export const ignore = (): void => undefined;

/** One try at going somewhere, from the request until a page takes it over or it is turned away. */
export interface Attempt {
  /** `write` changes the URL; for `travel` the browser has changed it; `stay` leaves it alone. */
  readonly kind: 'write' | 'travel' | 'stay';
  url: Url;
  cause: Cause;
  options: VisitOptions;
  /** Carries the attempt out, once the guards allow it. */
  perform: (attempt: Attempt) => unknown;
  settle: Settle;
  /** Whether it stands in for a navigation that has not been shown. */
  redirect: boolean;
  /** The owners of the guards that have answered. Shared along redirects and retries. */
  asked: object[];
  /** The pages whose hooks led here, one after the other. */
  trail: string[];
}

export function createAttempt(
  kind: Attempt['kind'],
  url: Url,
  cause: Cause,
  options: VisitOptions = { trigger: true },
  perform: Attempt['perform'] = ignore,
): Attempt {
  return {
    kind,
    url,
    cause,
    options,
    perform,
    settle: ignore,
    redirect: false,
    asked: [],
    trail: [],
  };
}

/** A router, as the bridge sees it. */
export interface Client {
  /** `loading` until a transition starts to replace the page on screen, then `showing`. */
  activity(): 'idle' | 'loading' | 'showing';
  find(url: Url, loose: boolean): Match | undefined;
  /** The match for a status route. */
  findStatus(status: number, url: Url): Match | undefined;
  /** Sees every request first. Returns `true` to drop it, or to submit it later itself. */
  intercept(attempt: Attempt): boolean;
  /** Asks the guards that have not answered yet, up to the first that refuses or takes its time. */
  refuses(attempt: Attempt): boolean | Promise<boolean>;
  refusesUnload(): boolean;
  blocked(attempt: Attempt, retry: () => Promise<Outcome>): void;
  /** Runs a route. Without a match, fails the attempt with `error`. */
  open(attempt: Attempt, match: Match | undefined, error?: Error): void;
  cancel(): void;
  /** Exits every route, yielding what each exit returns, because another router has the page. */
  vacate(): Iterable<unknown>;
  beforeMove(): void;
  afterMove(cause: Cause, routing: boolean): void;
  report(error: unknown): void;
}
