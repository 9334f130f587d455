// Builds the route data: the object that every hook and filter gets as its argument.
import type { Load, Visit } from '../app/model.js';
import { within } from '../app/origin.js';
import { toLocation } from '../app/owner.js';
import { resolveTarget } from '../app/targets.js';
import { signalOf } from '../app/work.js';
import type { RouteData, TransitionInfo } from '../types/navigation.js';
import type { AnyTarget } from '../types/values.js';
import { leaveDocument } from './departure.js';

const SOURCE = Symbol();

/**
 * The class of `routeData.transition`. It is a class because of the `signal` getter, which would be
 * slow to create in an object literal for each navigation.
 */
class Info {
  declare readonly [SOURCE]: () => Load;

  constructor(load: Load) {
    const { app, owner, url, cause, match } = load;
    const { position } = app;
    const { from = position?.hasShown ? toLocation(owner, position.home) : null } = load as Visit;
    Object.assign(this, {
      name: match.record.name,
      pattern: match.record.source,
      hash: url.hash,
      meta: match.record.meta,
      cause,
      state: (cause !== 'preload' && position?.current.state) || {},
      from,
      redirect: (target: AnyTarget) => redirect(activeLoad(load), target),
      leave: (to: string | { href: string }) => leaveDocument(activeLoad(load), to as URL),
      [SOURCE]: () => load,
    } satisfies Omit<TransitionInfo, 'signal'> & Pick<Info, typeof SOURCE>);
  }

  get signal(): AbortSignal {
    return signalOf(this[SOURCE]());
  }
}

/** Adds `routeData` to a new load (a navigation or a preload), and returns that load. */
export function addRouteData<Loading extends Load>(
  bare: Omit<Loading, 'routeData' | 'scroll' | 'focus'>,
): Loading {
  const load = bare as Loading;
  const { owner, url, match } = load;
  const { params, query } = owner.table.describe(url, match);
  const routeData = {
    params: { ...params },
    query,
    uriFragment: owner.table.spell(url).pathAndQuery,
  };
  load.routeData = attachInfo(routeData, new Info(load) as Info & TransitionInfo);
  return load;
}

/**
 * Sets `routeData.transition`. The property is not enumerable, so that the app can pass the route
 * data to a template or a view as it is.
 */
export function attachInfo(routeData: object, value: TransitionInfo): RouteData {
  return Object.defineProperty(routeData, 'transition', { value, configurable: true }) as RouteData;
}

/** Returns the navigation that has taken over a preload, if any, or else the load itself. */
const activeLoad = (load: Load): Load => (load.kind === 'preload' && load.takenOverBy) || load;

/** Implements `transition.redirect()`. Does nothing if the load has ended. */
export function redirect(load: Load, target: AnyTarget): void {
  if (load.outcome) return;
  const { owner } = load;
  within(load, () => {
    const fragment = resolveTarget(owner, target, true);
    owner.navigate(fragment, { trigger: true, replace: true }, { redirect: true });
  });
}
