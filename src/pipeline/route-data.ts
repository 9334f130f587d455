// Makes the one argument of every hook.
import type { Transition } from '../app/model.js';
import { within } from '../app/origin.js';
import { toLocation } from '../app/owner.js';
import type { Match } from '../table/table.js';
import { fragmentFor } from '../table/targets.js';
import type { Cause, RouteData, RouteLocation, TransitionInfo } from '../types/navigation.js';
import type { AnyTarget, Bag } from '../types/values.js';

const SOURCE = Symbol();

/** `routeData.transition`. Its signal is made on first use, because most navigations never need one. */
class Info implements TransitionInfo {
  declare readonly name: string | undefined;
  declare readonly pattern: string | RegExp | undefined;
  declare readonly hash: string;
  declare readonly meta: Bag;
  declare readonly cause: Cause;
  declare readonly state: Bag;
  declare readonly from: RouteLocation | null;
  declare readonly redirect: (target: AnyTarget) => void;
  declare readonly [SOURCE]: () => Transition;

  constructor(transition: Transition, match: Match | undefined) {
    const { app, owner, url, cause, from } = transition;
    const { position } = app;
    this.name = match?.record.name;
    this.pattern = match?.record.source;
    this.hash = url.hash;
    this.meta = match?.record.meta ?? {};
    this.cause = cause;
    this.state = (cause !== 'preload' && position?.current.state) || {};
    if (from !== undefined) this.from = from;
    else this.from = position?.hasShown ? toLocation(owner, position.home) : null;
    this.redirect = (target) => redirect(transition.heir ?? transition, target);
    this[SOURCE] = () => transition;
  }

  get signal(): AbortSignal {
    const transition = this[SOURCE]();
    transition.controller ??= new AbortController();
    if (transition.isAborted) transition.controller.abort();
    return transition.controller.signal;
  }
}

export function createRouteData(transition: Transition, match: Match | undefined): RouteData {
  const { owner, url } = transition;
  const { params, query } = owner.table.describe(url, match);
  const routeData = { params: { ...params }, query, uriFragment: owner.table.spell(url).page };
  return attachInfo(routeData, new Info(transition, match));
}

/** Not enumerable, so that the route data can be handed to a template or a view as it is. */
export function attachInfo(routeData: object, value: TransitionInfo): RouteData {
  return Object.defineProperty(routeData, 'transition', { value, configurable: true }) as RouteData;
}

export function redirect(transition: Transition, target: AnyTarget): void {
  if (transition.outcome) return;
  const { owner } = transition;
  const fragment = fragmentFor(owner.table, target);
  within(transition, () =>
    owner.navigate(fragment, { trigger: true, replace: true }, { redirect: true }),
  );
}
