import type { AnyTarget, Bag, Cause, RouteLocation, TransitionInfo } from '../types/navigation.js';
import type { Transition } from './transition.js';

/** `routeData.transition`. Its signal is made on first use, because most navigations never need one. */
export class Info implements TransitionInfo {
  readonly name;
  readonly pattern;
  readonly hash;
  readonly meta: Bag;
  readonly cause: Cause;
  readonly redirect: (target: AnyTarget) => void;
  readonly #transition: Transition;

  constructor(
    transition: Transition,
    readonly state: Bag,
    readonly from: RouteLocation | null,
  ) {
    const { attempt, match, director } = transition;
    this.name = match?.record.name;
    this.pattern = match?.record.source;
    this.hash = attempt.url.hash;
    this.meta = match?.record.meta ?? {};
    this.cause = attempt.cause;
    this.redirect = (target) => director.redirect(transition.heir ?? transition, target);
    this.#transition = transition;
  }

  get signal(): AbortSignal {
    return this.#transition.signal;
  }
}
