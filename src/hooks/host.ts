// The parts of a navigation that only plugins need. `listen` and `observe` store them as
// `app.pluginHost`, so an app without plugins does not ship them. `PluginHost` in app/model.ts
// describes the members. A screen is one level of a page.
import { contain } from '../app/calls.js';
import { findGuards } from '../app/input.js';
import { isLoading, NAVIGATION_PHASES } from '../app/life.js';
import type { App, TransitionFields, PluginHost, Screen, Transition, Visit } from '../app/model.js';
import { listenersOf, tell, tellAll, tryAndReport } from '../app/owner.js';
import { countStaying } from '../app/page.js';
import { needsFetch, needsRefresh, SCREEN_PHASES } from '../app/screen.js';
import { isLoad } from '../app/work.js';
import type { Method } from '../history/wrap.js';
import { anyError, makeUpForRefresh } from '../navigation/refresh.js';
import type { Match } from '../table/table.js';
import type { BuiltInListeners, Moment } from '../types/built-in.js';
import type { VisitOptions } from '../types/navigation.js';
import { NONE } from '../url/pattern.js';
import { aroundHandler, aroundHook } from './hook-calls.js';
import { offerContent, retain, revive } from './staging.js';

const callAt = (listeners: BuiltInListeners, moment: Moment, args: unknown[]): unknown =>
  (listeners[moment] as Method)(...args);

/**
 * An error in one of these listeners goes to `router.error`, and later plugins are still called.
 * At `beforeHandler`, the functions that the earlier plugins have returned would otherwise be lost.
 * The others are called outside the steps of a navigation, so there is no step that could fail.
 */
const ONLY_REPORTED: readonly Moment[] = [
  'start',
  'beforeLoad',
  'beforeHandler',
  'beforeExit',
  'end',
];

export const PLUGIN_HOST: PluginHost = {
  enterPhase(holder, phase) {
    const table: Record<string, string[]> = 'kind' in holder ? NAVIGATION_PHASES : SCREEN_PHASES;
    if (!table[holder.phase]?.includes(phase)) {
      throw new Error(`The phase ${phase} cannot follow ${holder.phase}. Please report this.`);
    }
    const isExit = phase === 'exiting' || (phase === 'gone' && holder.phase === 'suspended');
    if (isExit) tell((holder as Screen).owner, 'beforeExit', holder as Screen);
  },
  tell(owner, moment, args) {
    let answers: readonly unknown[] = NONE;
    for (const it of listenersOf(owner)) {
      if (!it[moment]) continue;
      const call = () => callAt(it, moment, args);
      answers = [...answers, ONLY_REPORTED.includes(moment) ? tryAndReport(owner, call) : call()];
    }
    return answers;
  },
  tellAll({ owners }, moment, args) {
    for (const owner of owners) {
      for (const it of listenersOf(owner, true)) {
        if (it[moment]) contain(() => callAt(it, moment, args), console.error);
      }
    }
  },
  retarget: (owner, given, isVisited = false) =>
    listenersOf(owner).reduce(
      (target, it) => (it.retarget?.(target, isVisited) ?? target) as typeof given,
      given,
    ),
  optionsForQuery,
  afterUnchanged,
  describeRetry,
  matchForParentsRefresh,
  beforeLoad,
  aroundHook,
  aroundHandler,
  revive,
  retain,
  offerContent,
};

/**
 * Returns the default options for `setQuery`: normally, do not scroll. But if a new page calls
 * `setQuery` before it is fully shown, the `scroll` and `focus` options of that page's navigation
 * still apply.
 */
function optionsForQuery(app: App): VisitOptions {
  const { pending, position } = app;
  const isArriving =
    pending?.kind !== 'stay' && (isLoading(app) || position?.pageState === 'partial');
  const goesOn = isLoad(pending) && isArriving && pending.cause !== 'pop';
  return goesOn ? { scroll: pending.scroll, focus: pending.focus } : { scroll: false };
}

/** After a navigation to the current URL, tells plugins to scroll to its anchor, as browsers do. */
function afterUnchanged({ app, url, options }: Transition): void {
  const isToAnchor = url.hash && options.trigger && options.scroll !== false;
  if (isToAnchor && !app.pending) tellAll(app, 'afterMove', 'replace', false);
}

/**
 * Returns the fields of a navigation that retries a failed page. If only one level has failed, the
 * user is not leaving the page. So nothing scrolls, and `preventNavigation` is asked only of the
 * levels that are replaced, not of the routers.
 */
function describeRetry(app: App): TransitionFields {
  const failed = app.shown?.inPlaceOf;
  if (!failed) return { isRetry: true };
  const all = findGuards(app, app.screens.slice(countStaying(app, failed)));
  const guards = all.filter(([holder, { router }]) => holder !== router);
  return { isRetry: true, cause: 'replace', guards, options: { trigger: true, scroll: false } };
}

/**
 * For when an `error` hook's view has replaced a child route, and only its parents are to be
 * refreshed in the background, as by a poll. Returns the failed URL's match, so that the refresh
 * does not retry the child, whose error would fail each poll. Otherwise returns `undefined`.
 */
function matchForParentsRefresh({ screens, shown }: App, isHarmless: unknown): Match | undefined {
  const due = screens.findLastIndex(needsRefresh);
  return isHarmless && due >= 0 && due < screens.length - 1 ? shown?.inPlaceOf : undefined;
}

function beforeLoad(visit: Visit): void {
  const { app, owner, waiters, options } = visit;
  visit.scroll = options.scroll;
  visit.focus = options.focus;
  waiters.push(({ status }) => {
    if (status === 'completed' || status === 'redirected') catchUpOnRefresh(app);
  });
  tell(owner, 'beforeLoad', visit);
}

/** Refreshes the screens that missed a refresh while they were suspended (hidden but alive). */
function catchUpOnRefresh(app: App): void {
  if (!app.screens.some(needsRefresh)) return;
  const isHarmless = app.screens.some(needsFetch) ? undefined : anyError;
  queueMicrotask(() => makeUpForRefresh(app, isHarmless));
}
