// Makes the one argument of every hook.
import type { Load } from '../app/model.js';
import { within } from '../app/origin.js';
import { toLocation } from '../app/owner.js';
import { signalOf } from '../app/work.js';
import { fragmentFor } from '../table/targets.js';
import type { Cause, RouteData, RouteLocation, TransitionInfo } from '../types/navigation.js';
import type { AnyTarget, Bag } from '../types/values.js';

const SOURCE = Symbol();

/** `routeData.transition`. */
class Info implements TransitionInfo {
  declare readonly name: string | undefined;
  declare readonly pattern: string | RegExp | undefined;
  declare readonly hash: string;
  declare readonly meta: Bag;
  declare readonly cause: Cause;
  declare readonly state: Bag;
  declare readonly from: RouteLocation | null;
  declare readonly redirect: (target: AnyTarget) => void;
  declare readonly [SOURCE]: () => Load;

  constructor(load: Load) {
    const { app, owner, url, cause, match } = load;
    const { position } = app;
    const from = load.kind === 'preload' ? undefined : load.from;
    this.name = match.record.name;
    this.pattern = match.record.source;
    this.hash = url.hash;
    this.meta = match.record.meta;
    this.cause = cause;
    this.state = (cause !== 'preload' && position?.current.state) || {};
    if (from !== undefined) this.from = from;
    else this.from = position?.hasShown ? toLocation(owner, position.home) : null;
    this.redirect = (target) => redirect(load, target);
    this[SOURCE] = () => load;
  }

  get signal(): AbortSignal {
    return signalOf(this[SOURCE]());
  }
}

/** Completes a load, which the route data is made from. */
export function addRouteData<Loading extends Load>(bare: Omit<Loading, 'routeData'>): Loading {
  const load = bare as Loading;
  const { owner, url, match } = load;
  const { params, query } = owner.table.describe(url, match);
  const routeData = { params: { ...params }, query, uriFragment: owner.table.spell(url).page };
  load.routeData = attachInfo(routeData, new Info(load));
  return load;
}

/** Not enumerable, so that the route data can be handed to a template or a view as it is. */
export function attachInfo(routeData: object, value: TransitionInfo): RouteData {
  return Object.defineProperty(routeData, 'transition', { value, configurable: true }) as RouteData;
}

export function redirect(origin: Load, target: AnyTarget): void {
  const load = (origin.kind === 'preload' && origin.heir) || origin;
  if (load.outcome) return;
  const { owner } = load;
  const fragment = fragmentFor(owner.table, target);
  within(load, () =>
    owner.navigate(fragment, { trigger: true, replace: true }, { redirect: true }),
  );
}
