import { ignore, type Attempt } from '../history/attempt.js';
import type { Match } from '../table/table.js';
import type { AnyTarget, RouteMatch } from '../types/navigation.js';
import { NEXT_TICK, type Steps } from './steps.js';
import type { Transition } from './transition.js';

const MAX_REDIRECTS = 20;

/** Ties an attempt to the transition whose hook started it. Returns `true` if it must be dropped. */
export function adopt(origin: Transition, attempt: Attempt): boolean {
  const earlier = origin.attempt;
  if (origin.isPreload && !origin.heir) {
    origin.cancel();
    attempt.settle({ status: 'cancelled' });
    return true;
  }
  if (origin.outcome) return false;

  attempt.redirect ||= origin.phase !== 'showing';
  if (attempt.redirect) {
    attempt.asked = earlier.asked;
    if (earlier.options.force) attempt.options = { ...attempt.options, force: true };
  }
  // As in Backbone, going to the current URL does nothing, which a login filter may rely on.
  if (
    !attempt.options.trigger ||
    (attempt.kind === 'write' && attempt.url.page === earlier.url.page)
  ) {
    return false;
  }

  attempt.trail = [...earlier.trail, earlier.url.page];
  if (attempt.trail.length >= MAX_REDIRECTS && breakLoop(origin, attempt)) return true;
  if (attempt.redirect) handOver(origin, attempt);
  return false;
}

/** The promise of the first navigation is kept open until the last page is shown. */
function handOver(origin: Transition, attempt: Attempt): void {
  const settleFirst = origin.attempt.settle;
  const settleOwn = attempt.settle;
  origin.attempt.settle = ignore;
  attempt.settle = (outcome) => {
    settleOwn(outcome);
    settleFirst(outcome.status === 'completed' ? { ...outcome, status: 'redirected' } : outcome);
  };
  origin.cancel('redirected');
}

/** Error handlers get one more run of redirects, to reach an error page. After that they are passed over. */
function breakLoop(origin: Transition, attempt: Attempt): boolean {
  const { trail } = attempt;
  if (trail.length > MAX_REDIRECTS && trail.length < 2 * MAX_REDIRECTS) return false;
  const pages = [...trail.slice(-MAX_REDIRECTS), attempt.url.page].map((page) => `"${page}"`);
  const error = new Error(
    `Too many redirects: ${pages.join(' → ')}. Let one of these routes show its page.`,
  );
  const failure = { status: 'failed', routeData: origin.routeData, error } as const;

  attempt.settle(failure);
  origin.attempt.trail = trail;
  if (trail.length === MAX_REDIRECTS) {
    origin.director.onError(origin, error);
  } else {
    console.error(error);
    origin.director.bridge.session?.position.settle('failed');
    origin.end(failure, () => origin.abort());
  }
  return true;
}

/**
 * A hook that calls the router itself, after an `await`, looks like the user. What gives a loop of
 * those away is that each hook ends just after it is overtaken, again and again within one task.
 */
export class LoopWatch {
  #pages: string[] = [];
  #successor: Transition | undefined;

  /** A hook of `overtaken` has ended well, while `successor` is pending. */
  note(overtaken: Transition, successor: Transition | undefined): void {
    if (successor === this.#successor) return;
    this.#successor = successor;
    if (!successor) this.#pages = [];
    else if (this.#pages.push(overtaken.attempt.url.page) === MAX_REDIRECTS) {
      setTimeout(() => (this.#pages = []));
    }
  }

  /** Fails `pending` and returns `true`, if the attempt would take such a loop round again. */
  breaks(pending: Transition, attempt: Attempt): boolean {
    if (this.#pages.length < 2 * MAX_REDIRECTS || !this.#pages.includes(attempt.url.page)) {
      return false;
    }
    attempt.trail = this.#pages.splice(0).slice(-MAX_REDIRECTS);
    return breakLoop(pending, attempt);
  }
}

/** The whole pipeline of a `redirect` definition. */
export function* followRedirect(transition: Transition): Steps {
  const { director, attempt } = transition;
  const match = transition.match as Match;
  const redirect = match.record.definition.redirect as
    AnyTarget | ((match: RouteMatch) => AnyTarget);
  yield NEXT_TICK;
  const target =
    typeof redirect === 'function'
      ? redirect(director.table.describe(attempt.url, match))
      : redirect;
  yield director.redirect(
    transition,
    typeof target === 'string'
      ? target
      : { ...target, params: { ...match.params, ...target.params } },
  );
  throw new Error(
    `Route "${String(match.record.source)}" redirects to itself. Give it another target.`,
  );
}
