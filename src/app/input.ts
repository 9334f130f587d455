// Finds the guards of a page, and tells whether taking it away would cost the user's input.
import type { RouteLocation } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import { contain } from './calls.js';
import type { App, GuardHolder, Owner, Screen } from './model.js';
import { report } from './owner.js';
import { assignedRoute } from './page.js';
import { isOfLastUser } from './screen.js';

/** The guards that have a say if these screens go: those of routes, child first, then the routers'. */
export function findGuards({ owners, screens, shell }: App, leaving = screens): GuardHolder[] {
  const guards: GuardHolder[] = [];
  const add = (holder: Bag | undefined, owner: Owner) => {
    if (holder?.preventNavigation) guards.push([holder, owner]);
  };
  if (screens.some(isOfLastUser)) return guards;
  for (const owner of owners) add(assignedRoute(owner), owner);
  for (const screen of [...leaving].reverse()) {
    if (!screen.isLost?.()) add(screen.route, screen.owner);
  }
  for (const owner of owners) if (!owner.isAway) add(owner.router, owner);
  return shell?.guards(guards) ?? guards;
}

/** A guard that throws refuses, so that a bug cannot cost the user their input. */
export function askGuard(
  [holder, owner]: GuardHolder,
  to: RouteLocation | null,
  { signal }: AbortController,
): unknown {
  const guard: unknown = holder.preventNavigation;
  return contain(
    (): unknown => (typeof guard === 'function' ? guard.call(holder, to, { signal }) : guard),
    (error) => {
      // A dialog that its signal has closed may reject with the reason.
      if (!signal.aborted || error !== signal.reason) report(owner, error);
      return true;
    },
  );
}

/**
 * For when screens would go although no navigation has asked for that: the tab is closed, or a failure
 * would take away routes that were to stay. There is no destination and no waiting, so a promise refuses.
 */
export function wouldCostInput(app: App, leaving: Screen[], answered: object[] = []): boolean {
  const question = new AbortController();
  const refuses = (guard: GuardHolder) =>
    !answered.includes(guard[0]) && askGuard(guard, null, question);
  const isRefused = findGuards(app, leaving).some(refuses);
  question.abort();
  return isRefused;
}
