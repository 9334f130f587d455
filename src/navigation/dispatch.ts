// Lets Backbone's `loadUrl` pick the route, and makes way if that is a plain router's.
import { advance, cancelLoading, depart, end, request, standAside } from '../app/life.js';
import { demoteWinner, findAnswer, promoteWinner } from '../app/matching.js';
import type { App, Transition } from '../app/model.js';
import { tellAll } from '../app/owner.js';
import { vacate } from '../app/page.js';
import { abandon, createTransition, positionOf, dropPreloadsOnNewPage } from '../app/transition.js';
import { isLoad } from '../app/work.js';
import { isBesideRoot } from '../history/address.js';
import { catchUp, notePage } from '../history/position.js';
import type { Method } from '../history/wrap.js';
import { escapeGaps } from '../url/encoding.js';
import { isPlain, isTooLong, parseUrl, type Url } from '../url/fragment.js';
import { openNotFound, refuseLength } from './unrouted.js';

/** Has Backbone call `loadUrl`, by way of `work`. The app's wrappers may keep that call from us. */
export function expectLoad(transition: Transition, work: () => unknown): void {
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
  expectLoad(transition, () => transition.app.backbone.loadUrl());
}

/** Runs the route of the address, which the guards have agreed to before. A redirect from there asks them anew. */
export function runAgain(app: App, url: Url): void {
  const transition = createTransition(app, 'stay', url, 'replace');
  request(transition);
  reloadUrl(transition);
}

/** `loadUrl` is Backbone's own. It calls the winning handler, which opens the transition if it is ours. */
export function dispatch(app: App, loadUrl: Method, ...args: [fragment?: string]): unknown {
  if (args[0] && !isPlain(args[0])) args[0] = escapeGaps(args[0].trimEnd());
  const transition = transitionToLoad(app, args[0]);
  const { url } = transition;
  app.isStarting = false;
  app.readFields();
  if (isTooLong(url.raw)) return refuseLength(transition);
  demoteWinner(app);
  app.shell?.adoptHandlers();
  if (!depart(transition)) return false;

  let isFound: unknown;
  promoteWinner(app, args[0] ?? url.pathAndQuery);
  const resume = app.beforeRouterWork?.();
  try {
    isFound = isBesideRoot(app.backbone) ? (app.backbone.notfound?.() ?? false) : loadUrl(...args);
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
    // In hash mode, a plain router is asked with the anchor.
    const asked = (url.hash && backbone.fragment) || url.pathAndQuery;
    const answer = backbone.matchRoot() && !isBesideRoot(backbone) && findAnswer(app, url, asked);
    if (!answer) openNotFound(transition);
    // A handler that was put straight into Backbone's list has not told us that it runs.
    else if (isFound && !answer.match) giveWay(app);
    else abandon(transition);
  }
  if (!isLoad(transition)) end(transition, { status: 'completed' });
  tellAll(app, 'afterMove', transition.cause, true);
  return isFound;
}

/** The transition that a call of `loadUrl` is for. Apps make such calls too. */
function transitionToLoad(app: App, fragment: string | undefined): Transition {
  const position = positionOf(app);
  catchUp(position, true);
  const { requested } = app;
  if (requested?.phase === 'writing' && requested.kind !== 'move') return requested;
  const url =
    fragment == null ? position.current.url : parseUrl(app.backbone.getFragment(fragment));
  return createTransition(app, 'stay', url, app.isStarting ? 'initial' : 'reload');
}

/** A plain Backbone router is about to put up its page. */
export function giveWay(app: App): void {
  if (app.pending?.phase !== 'dispatching') return;
  dropPreloadsOnNewPage(app, app.pending.url);
  standAside(app);
  notePage(app.position, 'drawn');
  vacate(app);
}
