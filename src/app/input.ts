// Finds and calls the leave guards: the `preventNavigation` members of routes and routers, with
// which an app protects unsaved input.
import type { RouteLocation } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import { contain } from './calls.js';
import type { App, GuardHolder, Owner, Screen } from './model.js';
import { report } from './owner.js';
import { assignedRoute } from './page.js';
import { isOfLastUser } from './screen.js';

/**
 * Returns the guards to ask before the `leaving` screens (levels of the page) are removed: those of
 * the routes, child first, then those of the routers. Returns none if the page was loaded for a
 * user who is no longer signed in.
 */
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

/**
 * Calls a guard and returns its answer, or a promise of it. A truthy answer refuses. A guard that
 * throws refuses, so that a bug cannot cost the user their input.
 */
export function askGuard(
  [holder, owner]: GuardHolder,
  to: RouteLocation | null,
  { signal }: AbortController,
): unknown {
  const guard: unknown = holder.preventNavigation;
  return contain(
    (): unknown => (typeof guard === 'function' ? guard.call(holder, to, { signal }) : guard),
    (error) => {
      // A confirm dialog that was closed through `signal` may reject with `signal.reason`. That is
      // not an error to report.
      if (!signal.aborted || error !== signal.reason) report(owner, error);
      return true;
    },
  );
}

/**
 * Whether a guard refuses to let the `leaving` screens go. Used where no navigation has asked these
 * guards: when the tab closes, or when an error page would replace a parent route that the
 * navigation was going to reuse. Guards get `null` as the destination, and a promise counts as a
 * refusal because we cannot wait. The routes and routers in `answered` are skipped.
 */
export function wouldCostInput(app: App, leaving: Screen[], answered: object[] = []): boolean {
  const question = new AbortController();
  const refuses = (guard: GuardHolder) =>
    !answered.includes(guard[0]) && askGuard(guard, null, question);
  const isRefused = findGuards(app, leaving).some(refuses);
  question.abort();
  return isRefused;
}
