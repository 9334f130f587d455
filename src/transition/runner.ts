import { createAttempt, type Attempt } from '../history/attempt.js';
import { createRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { Linked } from '../types/definitions.js';
import type { RouteLocation } from '../types/navigation.js';
import { parseUrl } from '../url/fragment.js';
import { castScreens } from './casting.js';
import { fail } from './errors.js';
import { checkFilters } from './filters.js';
import { runsAtOnce, triggerRouteEvents } from './handlers.js';
import { loadCode } from './lazy.js';
import { pipeline } from './pipeline.js';
import { Preloads } from './preloads.js';
import { followRedirect } from './redirects.js';
import { contain, NEXT_TICK, type Steps } from './steps.js';
import { Transition, type Director } from './transition.js';

/** Starts the transitions of one router, one at a time. */
export class Runner {
  readonly preloads = new Preloads();

  readonly #director: Director;
  readonly #from: () => RouteLocation | null;
  #latest: Transition | undefined;
  /**
   * Which transition each object given to `onNavigate` was for, should an override pass it on late.
   * Its `query` is a key too, by which a copy of it is known.
   */
  readonly #handedOut = new WeakMap<object, Transition>();

  constructor(director: Director, from: () => RouteLocation | null) {
    this.#director = director;
    this.#from = from;
  }

  get pending(): Transition | undefined {
    return this.#latest?.outcome ? undefined : this.#latest;
  }

  /** Runs a matched route. Without a match, fails with `error`. */
  open(attempt: Attempt, match: Match | undefined, error?: Error): void {
    const transition = this.#begin(attempt, match);
    if (transition.outcome) return;
    if (!match) fail(transition, error);
    else if (match.record.definition.redirect === undefined) {
      transition.run(this.#enter(transition));
    } else transition.run(followRedirect(transition));
  }

  /** The work of `router.onNavigate`, whether it is called by `open` or by the app. */
  onNavigate(data: Linked, onDone: () => void): void {
    const { linked, params = {}, query = {}, uriFragment = '' } = data;
    const waiting = this.pending?.phase === 'matched' ? this.pending : undefined;
    const given = this.#handedOut.get(data) ?? this.#handedOut.get(query) ?? waiting;
    if (given?.outcome && given !== this.#latest) return onDone();

    const transition =
      given && !given.outcome && given.phase === 'matched'
        ? given
        : this.#beginDirect(data, given?.match);
    if (transition.outcome) return onDone();
    const match = transition.match as Match;
    if (linked !== match.record.routeClass) {
      transition.match = { ...match, record: { ...match.record, routeClass: linked } };
    }
    const { routeData } = transition;
    routeData.params = params;
    routeData.query = query;
    routeData.uriFragment = uriFragment;
    transition.onDone = onDone;
    transition.run(this.#navigate(transition));
  }

  #beginDirect({ linked, uriFragment = '' }: Linked, match: Match | undefined): Transition {
    const url = parseUrl(uriFragment);
    const record = createRecord(undefined, linked);
    return this.#begin(
      createAttempt('stay', url, 'replace'),
      match ?? { record, url, params: {}, args: [] },
    );
  }

  #begin(attempt: Attempt, match: Match | undefined): Transition {
    const director = this.#director;
    const previous = this.#latest;
    const state = director.bridge.session?.position.entries.current.state ?? {};
    const transition = new Transition(director, attempt, match, state, this.#from());
    this.#latest = transition;
    if (attempt.cause === 'reload') this.preloads.clear();
    previous?.cancel();
    // A listener of the one that was cancelled may have started yet another.
    if (transition.outcome) return transition;

    transition.preloaded = this.preloads.handOver(transition);
    transition.announced = true;
    director.emit('transition:start', transition.routeData);
    return transition;
  }

  /** Gets the code, and passes a Route class through `router.onNavigate`. */
  *#enter(transition: Transition): Steps {
    const { routeData } = transition;
    const { record } = transition.match as Match;
    yield loadCode(record);
    if (!record.routeClass) return yield* this.#navigate(transition);

    const data = {
      linked: record.routeClass,
      params: routeData.params,
      query: routeData.query,
      uriFragment: routeData.uriFragment,
    };

    // A WeakMap is dear for the garbage collector, and only an override can be late.
    if (this.#director.handlerNamed('onNavigate')) {
      this.#handedOut.set(data, transition).set(data.query, transition);
    }
    const result = this.#director.router.onNavigate(data);
    if (transition.phase !== 'matched') {
      return void contain(
        () => result,
        (error) => this.#director.report(error),
      );
    }

    // An override has not passed the call on. Unless it does so later, it has shown the page itself.
    yield result;
    this.#director.bridge.session?.position.settle('whole');
    transition.end({ status: 'completed', routeData });
  }

  *#navigate(transition: Transition): Steps {
    const { routeData, director } = transition;
    const { record, standIn } = transition.match as Match;
    transition.phase = 'loading';
    // A filter may be what dispatched, and would do so again.
    if (standIn !== 'dispatched') transition.filters = checkFilters(director.option('filters'));
    castScreens(transition);
    yield runsAtOnce(transition) ? undefined : NEXT_TICK;
    yield* pipeline(transition);

    const position = director.bridge.session?.position;
    // The page is not that of the URL, so going there again should run its route.
    if (position && standIn) position.page = 'failed';
    transition.end({ status: standIn === 'notfound' ? 'notfound' : 'completed', routeData }, () => {
      if (record.handler === undefined) triggerRouteEvents(transition);
      director.emit('navigate', routeData);
    });
  }
}
