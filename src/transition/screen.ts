import { ignore } from '../history/attempt.js';
import { paramNames, type RouteRecord } from '../table/record.js';
import type { RouteLike } from '../types/definitions.js';
import type { PluginScreen } from '../types/hooks.js';
import type { Filter, RawParams, RouteData } from '../types/navigation.js';
import { sameValues } from '../url/query.js';
import type { Host } from './host.js';
import { contain, isThenable } from './steps.js';

/** Leads from a route to its screen. */
export const SCREEN = Symbol.for('backbone.vagus.screen');

/** `showing` from the moment `show` is called; `shown` once it has succeeded. */
type Phase = 'new' | 'showing' | 'shown' | 'exited';

export interface Fetched {
  /** Missing if `fetch` was done at once. */
  readonly wait: Promise<unknown> | undefined;
}

/** One level of a page: a Route instance, or a plain handler, and how far it has come. */
export class Screen implements PluginScreen {
  readonly route: RouteLike | undefined;
  readonly element: string | undefined;
  phase: Phase = 'new';
  /** Set when its navigation was cancelled, so that its late calls have no effect. */
  cancelled = false;
  /** Set once `fetch` has been called, by this navigation or by its preload. */
  fetched: Fetched | undefined;
  /** The route's filters, as read for the latest navigation. */
  filters: readonly Filter[] = [];
  /** Settles `route.ready`. */
  resolveReady: ((fetched: unknown) => void) | undefined;

  readonly #host: Host;

  constructor(
    host: Host,
    readonly record: RouteRecord,
    readonly parent: Screen | undefined,
    readonly params: RawParams,
    routeData: RouteData,
  ) {
    this.#host = host;
    this.element = record.definition.element;
    if (record.handler !== undefined) return;

    const route = new (record.routeClass ?? host.baseRoute)({ router: host.router }) as RouteLike;
    this.route = Object.assign(route, { [SCREEN]: this });
    // An existing app may have given these names a meaning of its own.
    route.parent ??= parent?.route;
    route.routeData ??= routeData;
    if (record.definition.children) {
      const ready = new Promise((resolve) => (this.resolveReady = resolve));
      // The pipeline reports a failed fetch, whether or not a child is waiting for it.
      ready.catch(ignore);
      route.ready ??= ready;
    }
  }

  /** Whether this screen can serve `record` with these params, in place of a new one. */
  fits(record: RouteRecord | undefined, params: RawParams): boolean {
    const { pattern, definition } = this.record;
    if (record !== this.record || this.phase !== 'shown') return false;
    if (!definition.children && typeof this.route?.update !== 'function') return false;
    const names = pattern ? paramNames(pattern) : Object.keys(params);
    return names.every((name) => sameValues(this.params[name], params[name]));
  }

  /** Gives up on a screen that was never shown. */
  drop(): void {
    if (this.phase !== 'new') return;
    this.cancelled = true;
    this.route?.stopListening();
  }

  /** Runs `exit` once. If that takes time, returns a promise that never rejects. */
  exit(): unknown {
    if (this.phase === 'exited') return undefined;
    this.phase = 'exited';
    return exitRoute(this.#host, this.route, () => this.#host.listeners.call('unmount', this));
  }
}

export function exitRoute(
  host: Host,
  route: Partial<RouteLike> | undefined,
  unmount?: () => void,
): unknown {
  const report = (error: unknown) => void host.report(error);
  const cleanUp = () => {
    route?.stopListening?.();
    if (unmount) contain(unmount, report);
  };
  const result = contain(() => route?.exit?.(), report);
  return isThenable(result) ? result.then(cleanUp) : cleanUp();
}
