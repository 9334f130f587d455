// Records the latest navigations and their steps (guards, filters, hooks) for the Timeline tab. It
// stores only text and numbers, so that it prevents no route or view from being garbage-collected.
import { Route } from '../../index.js';
import type { BuiltInHooks } from '../../types/built-in.js';
import type {
  PluginNavigation,
  PluginObserver,
  PluginStep,
  StepListener,
} from '../../types/hooks.js';
import type { Outcome } from '../../types/navigation.js';
import { whenSettled } from '../results.js';
import { errorText, nameOf, patternText, shorten } from './text.js';

const MAX_TRIPS = 50;

export interface Step {
  readonly name: PluginStep['name'];
  /** The name of the app's function. For an unnamed filter after the first, its position: `#2`. */
  readonly hook: string;
  /**
   * What the step belongs to: a route's pattern, "the router" or "the status route" (an error
   * page).
   */
  readonly level: string;
  readonly start: number;
  end?: number;
  hasFailed?: boolean;
}

/** The record of one navigation. */
export interface Trip {
  url: string;
  cause: string;
  readonly start: number;
  end?: number;
  readonly steps: Step[];
  status?: Outcome['status'];
  error?: string;
  /** The step that redirected, blocked or failed, or during which the navigation was cancelled. */
  culprit?: Step | undefined;
  /** The URL of the navigation that this one redirected to, or that one of its steps started. */
  next?: string;
}

export class Timeline implements PluginObserver {
  /** The recorded navigations by id, oldest first. */
  readonly trips = new Map<number, Trip>();

  private readonly hooks: BuiltInHooks;
  private readonly onChange: () => void;
  /**
   * The steps that are on the call stack. There may be several, because a step can start a
   * navigation, whose steps then run inside it.
   */
  private readonly calling: [Trip, Step][] = [];
  /** The navigation that has just ended as `redirected`. The next one to begin is its target. */
  private redirected: Trip | undefined;

  constructor(hooks: BuiltInHooks, onChange: () => void) {
    this.hooks = hooks;
    this.onChange = onChange;
  }

  start(navigation: PluginNavigation): void {
    this.tripOf(navigation);
  }

  step(navigation: PluginNavigation, given: PluginStep): StepListener | undefined {
    const { name, hook } = given;
    const trip = this.tripOf(navigation);
    if (hook && hook === Reflect.get(Route.prototype, name)) return undefined;
    const level = levelOf(given);
    const twins = trip.steps.filter((it) => isFilter(it) && it.name === name && it.level === level);
    const step: Step = {
      name,
      hook: nameOf(hook, name, 'preventNavigation') ?? (twins.length ? `#${twins.length + 1}` : ''),
      level,
      start: performance.now(),
    };
    trip.steps.push(step);
    this.calling.push([trip, step]);
    return (result, hasThrown) => {
      this.calling.pop();
      // An `undefined` result means that no plugin mounts views, so the step is not worth showing.
      if (name === 'mount' && result === undefined) trip.steps.pop();
      whenSettled(result, hasThrown, this.finish.bind(this, trip, step));
    };
  }

  end(navigation: PluginNavigation, { status, error }: Outcome): void {
    const trip = this.tripOf(navigation);
    trip.end = performance.now();
    trip.status = status;
    trip.culprit ??= this.findCulprit(trip);
    if (status === 'failed') trip.error = errorText(error);
    if (status === 'redirected') this.redirected = trip;
  }

  private finish(trip: Trip, step: Step, result: unknown, hasFailed: boolean): void {
    if (!trip.status) Object.assign(step, { end: performance.now(), hasFailed });
    else if (isCutShort(trip) && !(hasFailed && isAbort(result))) trip.culprit ??= step;
    this.onChange();
  }

  private findCulprit(trip: Trip): Step | undefined {
    const { status, steps } = trip;
    const calling = this.calling.findLast(([other]) => other === trip)?.[1];
    const waiting = steps.filter(({ end }) => end === undefined);
    switch (status) {
      case 'failed':
        return steps.find(({ hasFailed }) => hasFailed);
      case 'blocked':
        return steps.at(-1);
      case 'redirected':
      case 'cancelled':
        // If several fetches are pending, we cannot tell yet which one redirected or bailed. It
        // will be the next to settle, and `finish` records it then.
        return calling ?? (waiting.length > 1 ? undefined : (waiting[0] ?? steps.at(-1)));
      default:
        return undefined;
    }
  }

  private tripOf(navigation: PluginNavigation): Trip {
    const { id, uriFragment } = navigation;
    const cause = this.hooks.runsInBackground(navigation) ? 'background' : navigation.cause;
    const url = `/${shorten(uriFragment)}`;
    const trip = this.trips.get(id) ?? this.begin(id, url);
    this.onChange();
    return Object.assign(trip, { url, cause });
  }

  private begin(id: number, url: string): Trip {
    const [caller, step] = this.calling.at(-1) ?? [];
    if (this.redirected) this.redirected.next = url;
    else if (caller) Object.assign(caller, { next: url, culprit: step });
    this.redirected = undefined;

    const trip = { url, cause: '', start: performance.now(), steps: [] };
    this.trips.set(id, trip);
    for (const old of [...this.trips.keys()].slice(0, -MAX_TRIPS)) this.trips.delete(old);
    return trip;
  }
}

const isCutShort = ({ status }: Trip): boolean => status === 'redirected' || status === 'cancelled';

const isFilter = ({ name }: Step): boolean => name === 'before' || name === 'after';

function levelOf({ name, pattern, route }: PluginStep): string {
  if (pattern !== undefined) return patternText(pattern);
  return route || name === 'handler' ? 'the status route' : 'the router';
}

function isAbort(error: unknown): boolean {
  const { name, statusText } = Object(error) as Record<string, unknown>;
  return name === 'AbortError' || statusText === 'abort';
}
