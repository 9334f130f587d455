import type { Bag, RouteLocation } from '../types/navigation.js';
import type { Host } from './host.js';
import type { Stage } from './stage.js';
import { contain, isThenable } from './steps.js';

/** The routes that would be left, child first, and then the router, as far as they have a guard. */
export function findGuards({ router }: Host, stage: Stage, kept: number): Bag[] {
  const owners: (Bag | undefined)[] = stage.routesLeft(kept);
  if (!stage.away) owners.push(router);
  return owners.filter((owner) => owner?.preventNavigation) as Bag[];
}

/** A guard's own answer. One that throws refuses, so that a bug cannot cost the user their input. */
export function askGuard(host: Host, owner: Bag, to: RouteLocation | null): unknown {
  const guard: unknown = owner.preventNavigation;
  return contain(
    (): unknown => (typeof guard === 'function' ? guard.call(owner, to) : guard),
    (error) => {
      host.report(error);
      return true;
    },
  );
}

/** Asks in turn those that have not answered yet, up to the first that refuses or takes its time. */
export function askGuards(
  host: Host,
  owners: Bag[],
  asked: object[],
  to: () => RouteLocation,
): boolean | Promise<boolean> {
  for (const owner of owners) {
    if (asked.includes(owner)) continue;
    asked.push(owner);
    const answer = askGuard(host, owner, to());
    if (isThenable(answer)) return Promise.resolve(answer).then(Boolean);
    if (answer) return true;
  }
  return false;
}
