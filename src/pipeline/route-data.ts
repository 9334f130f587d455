// Makes the one argument of every hook.
import type { Load, Visit } from '../app/model.js';
import { within } from '../app/origin.js';
import { toLocation } from '../app/owner.js';
import { resolveTarget } from '../app/targets.js';
import { signalOf } from '../app/work.js';
import type { RouteData, TransitionInfo } from '../types/navigation.js';
import type { AnyTarget } from '../types/values.js';
import { leaveDocument } from './departure.js';

const SOURCE = Symbol();

/** `routeData.transition`. It is a class for the sake of its getter, which is slow to make in a literal. */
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
      redirect: (target: AnyTarget) => redirect(heirOrSelf(load), target),
      leave: (to: string | { href: string }) => leaveDocument(heirOrSelf(load), to as URL),
      [SOURCE]: () => load,
    } satisfies Omit<TransitionInfo, 'signal'> & Pick<Info, typeof SOURCE>);
  }

  get signal(): AbortSignal {
    return signalOf(this[SOURCE]());
  }
}

/** Completes a load, which the route data is made from. */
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

/** Not enumerable, so that the route data can be handed to a template or a view as it is. */
export function attachInfo(routeData: object, value: TransitionInfo): RouteData {
  return Object.defineProperty(routeData, 'transition', { value, configurable: true }) as RouteData;
}

const heirOrSelf = (load: Load): Load => (load.kind === 'preload' && load.takenOverBy) || load;

export function redirect(load: Load, target: AnyTarget): void {
  if (load.outcome) return;
  const { owner } = load;
  within(load, () => {
    const fragment = resolveTarget(owner, target, true);
    owner.navigate(fragment, { trigger: true, replace: true }, { redirect: true });
  });
}
