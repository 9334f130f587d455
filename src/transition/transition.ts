import type { Attempt } from '../history/attempt.js';
import type { Match } from '../table/table.js';
import type { PluginPage } from '../types/hooks.js';
import type {
  AnyTarget,
  Bag,
  Filter,
  Outcome,
  RouteData,
  RouteLocation,
} from '../types/navigation.js';
import type { Host } from './host.js';
import { Info } from './info.js';
import type { Screen } from './screen.js';
import type { Stage } from './stage.js';
import { isThenable, NEXT_TICK, type Steps } from './steps.js';

/** The router that runs a transition, as the transition sees it. */
export interface Director extends Host {
  readonly stage: Stage;
  /** The transition whose hook is running right now. */
  running: Transition | undefined;
  redirect(transition: Transition, target: AnyTarget): void;
  /** A before filter's promise has settled. */
  onFilterSettled(transition: Transition): void;
  /** A hook's promise has been fulfilled after its transition ended. */
  onLateHook(transition: Transition): void;
  onError(transition: Transition, error: unknown): void;
  onEnd(transition: Transition, outcome: Outcome): void;
}

interface Abortable {
  abort(): unknown;
}

const isAbortable = (value: unknown): value is Abortable =>
  typeof (value as Partial<Abortable> | null | undefined)?.abort === 'function';

/** One run of the pipeline. It drives the steps, and stops driving them when it is cancelled. */
export class Transition implements PluginPage {
  routeData: RouteData;
  scroll: boolean | undefined;
  screens: Screen[] = [];
  /** Screens that a preload has prepared. */
  preloaded: readonly Screen[] = [];
  /** The router's filters, as read for this navigation. */
  filters: readonly Filter[] = [];
  /** How many of `screens` are on screen already. */
  kept = 0;
  /** `leaving` from when the old page starts to go, `showing` from the first `show`. */
  phase: 'matched' | 'loading' | 'leaving' | 'showing' = 'matched';
  /** The screen at which an error starts to bubble. The default is the innermost. */
  culprit: Screen | undefined;
  /** The before filter's result that is being waited for. */
  awaitedFilter: unknown;
  /** For a preload, the navigation that took it over. */
  heir: Transition | undefined;
  /** Whether `transition:start` has been triggered. */
  announced = false;
  outcome: Outcome | undefined;
  /** Called once the transition has ended. */
  onDone: (() => void) | undefined;

  #steps: Steps | undefined;
  #abortables: Abortable[] = [];
  #controller: AbortController | undefined;
  #aborted = false;

  constructor(
    readonly director: Director,
    readonly attempt: Attempt,
    public match: Match | undefined,
    state: Bag,
    from: RouteLocation | null,
  ) {
    this.scroll = attempt.options.scroll;
    const { params, query } = director.table.describe(attempt.url, match);
    const routeData = { params: { ...params }, query, uriFragment: attempt.url.page };
    const transition = { value: new Info(this, state, from), configurable: true };
    this.routeData = Object.defineProperty(routeData, 'transition', transition) as RouteData;
  }

  get isPreload(): boolean {
    return this.attempt.cause === 'preload';
  }

  /** Whether its steps may go on: it has not been cancelled, nor told to `bail`. */
  get isRunning(): boolean {
    return !!this.#steps;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#aborted) this.#controller.abort();
    return this.#controller.signal;
  }

  /** Starts on `steps`, in place of any earlier ones. */
  run(steps: Steps): void {
    this.#steps = steps;
    this.#aborted = false;
    this.#resume(steps, 'next', undefined);
  }

  /** Runs `work` as if from a hook, so that a navigation it starts is known to come from here. */
  within<T>(work: () => T): T {
    const { director } = this;
    const outer = director.running;
    director.running = this;
    try {
      return work();
    } finally {
      director.running = outer;
    }
  }

  /** Calls a hook with the route data, and keeps its result at hand for `abort`. */
  call(owner: object | undefined, hook: unknown, name: string, ...args: unknown[]): unknown {
    if (typeof hook !== 'function') return undefined;
    const { listeners } = this.director;
    listeners.call('beforeHook', name, this);
    let result: unknown;
    try {
      result = hook.call(owner, ...args, this.routeData);
    } finally {
      listeners.call('afterHook', result);
    }
    if (isAbortable(result)) this.abortWith(result);
    return result;
  }

  abortWith(abortable: Abortable): void {
    this.#abortables.push(abortable);
    if (this.#aborted) this.abort();
  }

  /** Stops the steps, and whatever they have started. */
  abort(): void {
    this.#steps = this.awaitedFilter = undefined;
    this.#aborted = true;
    // Listeners go first: an aborted request reports an error to them.
    for (const { phase, route } of this.screens) if (phase === 'new') route?.stopListening();
    this.#controller?.abort();
    for (const abortable of this.#abortables.splice(0)) {
      try {
        abortable.abort();
      } catch (error) {
        this.director.report(error, this.routeData);
      }
    }
  }

  /** Lets the error handlers and the status route start requests that are not aborted already. */
  renewSignal(): void {
    this.#controller = undefined;
  }

  cancel(status: 'cancelled' | 'redirected' = 'cancelled'): void {
    if (this.outcome) return;
    for (const screen of this.screens) screen.cancelled ||= screen.phase !== 'shown';
    this.end({ status, routeData: this.routeData }, () => this.abort());
  }

  /** `last` runs when the transition is over but before that is told, so it can no longer cancel it. */
  end(outcome: Outcome, last?: () => void): void {
    if (this.outcome) return;
    this.outcome = outcome;
    this.#steps = undefined;
    last?.();
    // A kept parent holds on to its route data, and must not hold exited children through it.
    this.screens = this.preloaded = [];
    this.#abortables = [];
    this.culprit = undefined;
    this.director.onEnd(this, outcome);
    this.onDone?.();
  }

  #resume(steps: Steps, method: 'next' | 'throw', input: unknown): void {
    if (this.#steps !== steps) return;
    try {
      this.within(() => {
        let step = steps[method](input);
        while (!step.done && !isThenable(step.value) && this.#steps === steps) {
          step = steps.next(step.value);
        }
        if (!step.done && isThenable(step.value)) this.#wait(steps, step.value);
      });
    } catch (error) {
      if (this.#steps === steps) this.director.onError(this, error);
    }
  }

  /** Also for a cancelled transition, whose late rejection must not go unhandled. */
  #wait(steps: Steps, thenable: PromiseLike<unknown>): void {
    const resumeWith = (method: 'next' | 'throw') => (input: unknown) => {
      if (this.awaitedFilter === thenable) this.director.onFilterSettled(this);
      if (this.outcome && method === 'next' && thenable !== NEXT_TICK) {
        this.director.onLateHook(this);
      }
      this.release(thenable);
      this.#resume(steps, method, input);
    };
    Promise.resolve(thenable).then(resumeWith('next'), resumeWith('throw'));
  }

  /** A result that has settled has nothing left to abort. */
  release(result: unknown): void {
    if (this.#abortables.length) {
      this.#abortables = this.#abortables.filter((other) => other !== result);
    }
  }
}
