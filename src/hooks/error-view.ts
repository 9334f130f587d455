// Shows an error page in place of the level that has failed, inside that level's parents. The error
// page is a view that a route's `error` hook has returned, or a status route such as `404`. A
// screen is one level of a page, a visit is a navigation that has matched a route, and a guard is a
// `preventNavigation`.
import type { Recovery, Screen, Steps, Visit } from '../app/model.js';
import { tell } from '../app/owner.js';
import { discard, strand } from '../app/screen.js';
import { dropPreloadsOnNewPage } from '../app/transition.js';
import { startAfresh } from '../app/work.js';
import { createScreen, reuseScreens } from '../pipeline/casting.js';
import { mayReplace, switchToErrorPage } from '../pipeline/errors.js';
import { fetchAll } from '../pipeline/fetching.js';
import { runBeforeFilters, runAfterFilters, readRouterFilters } from '../pipeline/filters.js';
import { lacksCode, loadCode } from '../pipeline/lazy.js';
import { exitOldPage, showNew } from '../pipeline/pipeline.js';
import type { Match } from '../table/table.js';
import type { PluginPage } from '../types/hooks.js';

export interface Failure {
  /** Whether the before filters had passed when the navigation failed. */
  readonly hasPassedFilters: boolean;
  readonly isMountable: (content: unknown) => boolean;
}

/**
 * The depth (0 is the outermost level) of each visit's last error view. If the visit fails again,
 * the next view goes at least one level further out, so that failing views cannot loop.
 */
const depths = /* @__PURE__ */ new WeakMap<PluginPage, number>();

const isNew = ({ phase }: Screen): boolean => phase === 'loading';

/**
 * Returns how to show an `error` hook's view for a failed visit, or `undefined` if neither the
 * failed level nor its parents have such a hook.
 */
export function planRecovery(page: PluginPage, failure: Failure): Recovery | undefined {
  const visit = page as Visit;
  const { screens, culprit: blamed = screens.at(-1) } = visit;
  const depth = Math.min(screens.indexOf(blamed as Screen), (depths.get(page) ?? Infinity) - 1);
  const culprit = screens[depth];
  const hasHook = screens
    .slice(0, depth + 1)
    .some(({ route }) => typeof route?.error === 'function');
  if (!culprit || !hasHook) return undefined;
  depths.set(page, depth);

  const parents = screens.slice(0, depth);
  const sparesParents = parents.some(isNew);
  screens.slice(depth).forEach(discard);

  function* show(content: unknown): Steps {
    if (failure.isMountable(content)) {
      try {
        if (!mayReplace(visit, depth)) tell(visit.owner, 'discard', content);
        else {
          yield* showErrorView(
            visit,
            parents,
            culprit as Screen,
            content,
            failure.hasPassedFilters,
          );
        }
      } catch (error) {
        tell(visit.owner, 'discard', content);
        throw error;
      }
    }
    if (sparesParents) startAfresh(visit);
  }
  return { sparesParents, show };
}

/** Shows `content` in place of the level `failed`, whose parents are `above`. */
function* showErrorView(
  visit: Visit,
  above: Screen[],
  failed: Screen,
  content: unknown,
  hasPassedFilters: boolean,
): Steps {
  const { owner, match, phase, kept } = visit;
  const definition = { meta: failed.record.definition.meta ?? {} };
  const record = { ...failed.record, definition, routeClass: undefined, handler: undefined };
  switchToErrorPage(visit, { ...match, record, errorPage: 'dispatched', inPlaceOf: match });
  const hasPassed = hasPassedFilters || (yield* passesAgain(visit, above));
  // If the parents fail their filters, the view replaces the parents too. But if a guard refuses
  // that (`isHeld`), the parents stay. The view is then shown only if all of them are on screen.
  const held = Math.min(kept, above.length);
  const isHeld = !hasPassed && !mayReplace(visit, 0, held);
  if (isHeld && held < above.length) return void tell(owner, 'discard', content);
  const parents = hasPassed || isHeld ? above : [];

  const screen = createScreen(visit, record, parents.at(-1));
  const outlet = parents === above ? outletOf(visit, failed, above.length) : undefined;
  Object.assign(screen.route ?? {}, { outlet, show: () => content });
  reuseScreens(visit, [...parents, screen]);
  const done = isHeld || phase === 'showing' ? visit.kept : 0;
  if (!done) yield fetchAll(visit, parents.filter(isNew));
  yield* putUp(visit, screen, done);
}

/**
 * Returns the `outlet` (where in its parent a view is mounted) for an error page: that of the
 * failed route. If that route's lazy code did not load, uses the outlet of the route now on screen
 * at the same depth.
 */
function outletOf({ app }: Visit, failed: Screen | undefined, depth: number): unknown {
  const sibling = app.screens[depth];
  const isUnknown = !failed || (lacksCode(failed.record) && sibling?.parent === failed.parent);
  return (isUnknown ? sibling : failed)?.route?.outlet;
}

/**
 * Runs the before filters again for the parents alone, and returns whether they pass. After a
 * filter or a schema has failed, the parents must not be shown without that check.
 */
function* passesAgain(visit: Visit, parents: Screen[]): Generator<unknown, boolean, unknown> {
  if (!parents.length) return true;
  reuseScreens(visit, parents);
  try {
    yield* runBeforeFilters(visit);
    return true;
  } catch {
    parents.forEach(discard);
    return false;
  }
}

/**
 * Returns the steps that show a status route inside the first `depth` levels, which stay untouched.
 * Returns `undefined` if the status route is a function, as that may render anywhere.
 */
export function nestStatus(page: PluginPage, status: unknown, depth: number): Steps | undefined {
  const match = status as Match;
  return match.record.handler === undefined ? showBeneath(page as Visit, match, depth) : undefined;
}

function* showBeneath(visit: Visit, match: Match, depth: number): Steps {
  const { app, screens } = visit;
  const parents = app.screens.slice(0, depth);
  const outlet = outletOf(visit, screens[depth], depth);
  switchToErrorPage(visit, { ...match, inPlaceOf: visit.match });
  yield loadCode(visit);

  const screen = createScreen(visit, match.record, parents.at(-1));
  Object.assign(screen.route ?? {}, { outlet });
  reuseScreens(visit, [...parents, screen]);
  readRouterFilters(visit);
  yield* runBeforeFilters(visit, [screen]);
  yield fetchAll(visit, [screen]);
  yield* putUp(visit, screen, depth);
  yield* runAfterFilters(visit, [screen]);
}

/** Swaps in the error page. The first `done` levels are not shown or updated again. */
function* putUp(visit: Visit, errorScreen: Screen, done: number): Steps {
  yield dropPreloadsOnNewPage(visit.app, visit.url);
  yield* exitOldPage(visit);
  yield* showNew(visit, done);
  strand(errorScreen);
}
