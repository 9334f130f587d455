// Wraps Backbone's `loadUrl`, which picks the route for a transition (one navigation). If the route
// is that of a plain router (a `Backbone.Router` that is not ours), our page exits first.
import { advance, cancelLoading, beginDispatch, end, request, clearPending } from '../app/life.js';
import { demoteWinner, findHandler, promoteWinner } from '../app/matching.js';
import type { App, Transition } from '../app/model.js';
import { tellAll } from '../app/owner.js';
import { vacate } from '../app/page.js';
import { abandon, createTransition, positionOf, dropPreloadsOnNewPage } from '../app/transition.js';
import { isLoad } from '../app/work.js';
import { onlyLooksUnderRoot } from '../history/address.js';
import { catchUp, notePage } from '../history/position.js';
import type { Method } from '../history/wrap.js';
import { escapeGaps } from '../url/encoding.js';
import { isSimplePath, isTooLong, parseUrl, type Url } from '../url/fragment.js';
import { openNotFound, refuseLength } from './unrouted.js';

/**
 * Runs `work`, which should make Backbone call `loadUrl`. If that call never reaches us, because an
 * app's wrapper has dropped it, the transition is cancelled.
 */
export function expectLoadUrl(transition: Transition, work: () => unknown): void {
  advance(transition, 'writing');
  try {
    work();
  } finally {
    if (transition.app.requested === transition) {
      cancelLoading(transition.app);
      abandon(transition);
    }
  }
}

export function reloadUrl(transition: Transition): void {
  expectLoadUrl(transition, () => transition.app.backbone.loadUrl());
}

/**
 * Runs the route of the current URL again, without asking the leave guards, which agreed to this
 * URL earlier. If the route redirects, the guards are asked about the redirect.
 */
export function runAgain(app: App, url: Url): void {
  const transition = createTransition(app, 'stay', url, 'replace');
  request(transition);
  reloadUrl(transition);
}

/**
 * Runs in place of `Backbone.history.loadUrl`, and gets the original as `loadUrl`. The original
 * calls the first handler that matches. If the route is ours, that handler starts loading the page.
 * The code after the call deals with the other cases: no route, a plain router's route, or a route
 * that an add-on has refused to run.
 */
export function dispatch(app: App, loadUrl: Method, ...args: [fragment?: string]): unknown {
  if (args[0] && !isSimplePath(args[0])) args[0] = escapeGaps(args[0].trimEnd());
  const transition = transitionToLoad(app, args[0]);
  const { url } = transition;
  app.isStarting = false;
  app.readFields();
  if (isTooLong(url.raw)) return refuseLength(transition);
  demoteWinner(app);
  app.shell?.adoptHandlers();
  if (!beginDispatch(transition)) return false;

  let isFound: unknown;
  promoteWinner(app, args[0] ?? url.pathAndQuery);
  const resume = app.beforeRouterWork?.();
  try {
    isFound = onlyLooksUnderRoot(app.backbone)
      ? (app.backbone.notfound?.() ?? false)
      : loadUrl(...args);
  } catch (error) {
    if (app.pending === transition) notePage(app.position, 'failed');
    end(transition, { status: 'failed', error });
    throw error;
  } finally {
    resume?.();
    demoteWinner(app);
  }

  if (app.pending === transition && transition.phase === 'dispatching') {
    const { backbone } = app;
    // In hash mode, Backbone tests a plain router's patterns against the fragment with its anchor.
    const asked = (url.hash && backbone.fragment) || url.pathAndQuery;
    const answer =
      backbone.matchRoot() && !onlyLooksUnderRoot(backbone) && findHandler(app, url, asked);
    if (!answer) openNotFound(transition);
    // A handler that the app pushed straight into `Backbone.history.handlers` lacks our wrapper, so
    // it has run without calling `exitForPlainRouter`.
    else if (isFound && !answer.match) exitForPlainRouter(app);
    else abandon(transition);
  }
  if (!isLoad(transition)) end(transition, { status: 'completed' });
  tellAll(app, 'afterMove', transition.cause, true);
  return isFound;
}

/**
 * Returns the transition that is waiting for this call of `loadUrl`. Creates one if none is: on the
 * first load, or when the app calls `loadUrl` itself.
 */
function transitionToLoad(app: App, fragment: string | undefined): Transition {
  const position = positionOf(app);
  catchUp(position, true);
  const { requested } = app;
  if (requested?.phase === 'writing' && requested.kind !== 'move') return requested;
  const url =
    fragment == null ? position.current.url : parseUrl(app.backbone.getFragment(fragment));
  return createTransition(app, 'stay', url, app.isStarting ? 'initial' : 'reload');
}

/** Exits our page, because a plain router's handler is showing its own. */
export function exitForPlainRouter(app: App): void {
  if (app.pending?.phase !== 'dispatching') return;
  dropPreloadsOnNewPage(app, app.pending.url);
  clearPending(app);
  notePage(app.position, 'drawn');
  vacate(app);
}
