// The entry point of every navigation that the app starts. It finds out whether the call is a
// redirect, asks the leave guards (`preventNavigation`), and then passes the call to Backbone.
//
// Every navigation takes Backbone's whole path: its `navigate`, its `loadUrl` and its route
// callback. Those are a large part of a navigation's time. But a shortcut would save only a few
// microseconds, and would skip the patches that apps and add-ons have put on those methods.
import { advance, cancel, request } from '../app/life.js';
import { findHandler, isSameDestination } from '../app/matching.js';
import type { App, TransitionFields, Owner, Transition } from '../app/model.js';
import { traceOrigin, waitingOnFilters } from '../app/origin.js';
import { isReusable, isUnusable } from '../app/screen.js';
import { retarget } from '../app/targets.js';
import { acceptWrites, createTransition, repeat } from '../app/transition.js';
import { BackboneRouter, isSamePathAndQuery, toUrl, usesPath } from '../history/address.js';
import { isSamePlace } from '../history/entries.js';
import { type Position } from '../history/position.js';
import { afterTravel } from '../history/travel.js';
import type { VisitOptions } from '../types/navigation.js';
import { foldCase } from '../url/encoding.js';
import { isTooLong, parseUrl, sameUrl, type Url } from '../url/fragment.js';
import { passesGuards } from './guards.js';
import { block, giveUp, stayInDocument } from './traversal.js';
import { refuseLength } from './unrouted.js';

/** The arguments of `navigate`, which reach Backbone just as they were given. */
export type NavigateArguments = [fragment: string, options?: VisitOptions | boolean | undefined];

/**
 * Implements `router.navigate`. If the guards agree, it calls Backbone's own
 * `Router.prototype.navigate`, which leads to `write` in write.ts.
 */
export function navigate(owner: Owner, args: NavigateArguments, given?: TransitionFields): void {
  const { app, router } = owner;
  // Only our own code passes `given`, and it has already let the plugins change the target.
  if (!given) retargetCall(owner, args);
  const perform = (transition: Transition) => {
    advance(transition, 'allowed');
    try {
      BackboneRouter.prototype.navigate.apply(router, args as [string]);
    } finally {
      // The call never reached `write`: history is not started, or the app's patch has dropped it.
      if (transition.phase === 'allowed') giveUp(transition, { status: 'unchanged' });
    }
  };
  const first = createWrite(app, args, { ...given, args, perform });
  if (traceOrigin(first, submit)) submit(first);
}

export const optionsIn = (flags: NavigateArguments[1]): VisitOptions =>
  flags && flags !== true ? flags : { trigger: !!flags };

export function retargetCall(owner: Owner, args: NavigateArguments): void {
  const [fragment, flags] = args;
  if (typeof fragment === 'string') args[0] = retarget(owner, fragment, optionsIn(flags).trigger);
}

/** Creates the transition (our record of one navigation) for a call of `navigate`. */
export function createWrite(
  app: App,
  args: NavigateArguments,
  given: TransitionFields,
): Transition {
  const [fragment, flags] = args;
  const isRespelt = !usesPath(app.backbone) && /^[#/]\//.test(fragment);
  const options = optionsIn(flags);
  if (options.trigger && typeof fragment === 'string' && isTooLong(fragment)) {
    const refusal = { ...given, options, perform: refuseLength };
    return createTransition(app, 'stay', parseUrl(fragment), 'replace', refusal);
  }
  const url = targetOf(app, fragment, options);
  // For `#/a` in hash mode, Backbone remembers `/a` but reads `a` back from the address. So it takes
  // the `hashchange` for the user's, and runs the route even without `trigger`. We do the same.
  const runsLater =
    isRespelt && !options.trigger && url.pathAndQuery !== app.position?.current.url.pathAndQuery;
  return createTransition(app, 'write', url, 'push', {
    ...given,
    options: runsLater ? { ...options, trigger: true } : options,
    isRespelt,
  });
}

/**
 * Returns the URL to navigate to. If the path differs from the current one only in case or in a
 * trailing slash, the route's own spelling is used. Otherwise a filter that redirects to `Login`
 * would loop for ever on `login`.
 */
function targetOf(app: App, fragment: string, { trigger }: VisitOptions): Url {
  const url = toUrl(app.backbone, fragment);
  const here = app.position?.current.url;
  const isAlike = trigger && here && looksAlike(url.path, here.path);
  return (isAlike && findHandler(app, url)?.match?.url) || url;
}

function looksAlike(a: string, b: string): boolean {
  const fold = (path: string) => foldCase(path).replace(/\/$/, '');
  return a !== b && Math.abs(a.length - b.length) < 2 && fold(a) === fold(b);
}

/**
 * Asks the guards about a transition, and performs it if they agree. First cancels any earlier
 * navigation that is waiting for a guard, and undoes its Back or Forward.
 */
export function submit(transition: Transition): unknown {
  const { app, kind, redirect } = transition;
  cancel(app.requested);
  const { position } = app;
  if (position) {
    acceptWrites(app, position);
    if (!redirect) stayInDocument(app);
    const { pendingTravel, current } = position;
    if (pendingTravel) {
      endWaitingFilters(transition);
      // The browser is still moving, so wait. A redirect is meant for the history entry on which it
      // began, and is cancelled if the browser ends up on another.
      const isOutdated = () => redirect && !isSamePlace(position.current, current);
      return afterTravel(position, () => (isOutdated() ? cancel : submit)(transition));
    }
    if (kind === 'stay') transition.url = current.url;
    else if (redirect && leadsHome(transition, position)) {
      return giveUp(transition, { status: 'completed' });
    }
  }
  endWaitingFilters(transition);
  request(transition);

  const goOn = () => transition.perform(transition);
  const refuse = (by: Owner) =>
    block(transition, by, (waiter) => void submit(repeat(transition, { waiters: [waiter] })));
  if (staysOnPage(transition) || passesGuards(transition, goOn, refuse)) {
    return transition.perform(transition);
  }
  return transition.outcome && false;
}

/**
 * Whether a redirect leads back to the page on screen (`home`), as when the user goes from `posts`
 * to `admin`, which redirects to `posts`. Replacing `admin` would leave two `posts` entries in a
 * row, so the browser is sent back instead.
 */
const leadsHome = (
  { app, url, options }: Transition,
  { unshown, pageState, home }: Position,
): boolean =>
  unshown &&
  pageState === 'whole' &&
  !app.pending &&
  sameUrl(url, home.url) &&
  !options.state &&
  app.screens.every(isReusable);

/**
 * Cancels the navigations and preloads that are waiting for an async before filter. `transition`
 * may be such a filter's redirect to the login page. Otherwise, if a guard blocked that redirect,
 * the filter would finish, and the page that it protects would be shown.
 */
function endWaitingFilters(transition: Transition): void {
  if (!transition.options.trigger) return;
  for (const waiting of waitingOnFilters(transition)) cancel(waiting);
}

/** Whether a navigation leaves the page as it is, so that no guard is asked and no route runs. */
export function staysOnPage({ app, kind, url, options, isRespelt }: Transition): boolean {
  const { backbone, position, pending, screens } = app;
  if (kind !== 'write' || !position || !isSameDestination(app, url, position.current.url)) {
    return false;
  }
  // Apps clear `Backbone.history.fragment` to make Backbone run the current route again.
  const isThere = isSamePathAndQuery(backbone, backbone.fragment, url);
  const isIntact = position.pageState === 'whole' && !screens.some(isUnusable);
  return !options.trigger || (isThere && (!!pending || (isIntact && !isRespelt)));
}
