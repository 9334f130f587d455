// Takes an allowed request through Backbone's `navigate`, which writes the URL and calls `loadUrl`.
import { advance, cancelLoading, end, isLoading, withdraw } from '../app/life.js';
import type { App, Transition } from '../app/model.js';
import { report, tellAll } from '../app/owner.js';
import { followAddress } from '../app/page.js';
import { acceptWrites, abandon, dropPreloadsOnNewPage } from '../app/transition.js';
import { defuse, spells, usesPath } from '../history/address.js';
import { divertWrite } from '../history/divert.js';
import * as positions from '../history/position.js';
import type { Method } from '../history/wrap.js';
import type { Bag } from '../types/values.js';
import { confine, cut, parseUrl, sameUrl, type Url } from '../url/fragment.js';
import { reloadUrl } from './dispatch.js';
import { optionsIn, staysOnPage, type NavigateArguments } from './request.js';
import { giveUp } from './traversal.js';
import { failAddress } from './unrouted.js';

/** `navigate` is Backbone's own. */
export function write(transition: Transition, navigate: Method, args: NavigateArguments): unknown {
  const { app, url, options } = transition;
  const { backbone, position } = app;
  const rest = args.slice(1);
  const target = defuse(backbone, args[0]);
  // With neither pushState nor hashChange, every navigation loads a new document.
  if (!position || (usesPath(backbone) && !backbone._usePushState)) {
    end(transition, { status: 'completed' });
    return navigate(target, ...rest);
  }

  const { fragment } = backbone;
  const { current, pageState } = position;
  const stays = staysOnPage(transition);
  // Backbone acts only on a fragment that is new to it, and it knows nothing of anchors or failed pages.
  if (stays) {
    backbone.fragment = backbone.decodeFragment(cut(backbone.getFragment(target || ''), '#')[0]);
  } else if (pageState === 'failed' || spells(backbone, current.url.pathAndQuery, url))
    backbone.fragment = null;

  advance(transition, 'writing');
  const undo = divertWrite(backbone, (written, replace) => {
    // The app's patch of `navigate` may have changed the fragment. Backbone 1.2 writes it decoded.
    const [bare] = cut(url.raw, '#');
    const isTarget =
      written === url.raw || written === bare || written === backbone.decodeFragment(bare);
    writeOrFail(
      transition,
      isTarget ? url : parseUrl(confine(written, usesPath(backbone))),
      replace,
    );
  });
  let result: unknown;
  try {
    result = navigate(target, ...rest);
    if (stays && app.requested === transition && !sameUrl(url, current.url)) {
      writeOrFail(transition, url, !!options.replace);
    }
    return result;
  } catch (error) {
    const isRefusedWrite = transition.phase === 'writing' && transition.outcome?.error === error;
    if (!isRefusedWrite) throw error;
    return false;
  } finally {
    undo();
    if (app.requested === transition) {
      acceptWrites(app, position);
      const hasMoved = position.current !== current;
      if (stays || !hasMoved) backbone.fragment = stays ? backbone.getFragment() : fragment;
      if (hasMoved && options.trigger && transition.isRespelt && !optionsIn(args[1]).trigger) {
        runLater(transition);
      } else finishUnrouted(transition, stays, hasMoved);
    }
  }
}

/** For `#/a` without `trigger`, Backbone runs the route once the caller has finished. Another call of the router cannot wait for that. */
function runLater(transition: Transition): void {
  const { app } = transition;
  const run = (app.held = () => {
    if (app.held === run) app.held = undefined;
    if (app.requested === transition) reloadUrl(transition);
  });
  queueMicrotask(run);
}

/** Writes the URL and our stamp. If the browser refuses, the transition fails, and a throw keeps Backbone from `loadUrl`. */
function writeOrFail(transition: Transition, url: Url, asked: boolean): void {
  const { app, options, redirect } = transition;
  const position = app.position as positions.Position;
  const replace = asked || redirect || sameUrl(url, position.current.url);
  transition.url = url;
  transition.cause = replace ? 'replace' : 'push';
  try {
    tellAll(app, 'beforeMove');
    positions.writeUrl(position, {
      url,
      replace,
      redirect,
      state: options.state,
      routing: options.trigger,
    });
  } catch (error) {
    app.backbone.fragment = app.backbone.getFragment();
    // A page that has been cut short for this write is none to go back to.
    if (position.pageState === 'partial' && !app.pending) {
      end(transition, { status: 'failed', error });
      failAddress(app, error);
    } else {
      giveUp(transition, { status: 'failed', error });
      if (app.owners[0]) report(app.owners[0], error);
    }
    throw error;
  }
}

/** A URL that matched only loosely gets the pattern's spelling, so that a filter need know only that one. */
export function respell(transition: Transition, given: Url, url: Url): void {
  const { backbone, position } = transition.app;
  transition.url = url;
  if (url === given || !position || !sameUrl(position.current.url, given)) return;
  try {
    positions.writeUrl(position, { url, replace: true, redirect: true });
    backbone.fragment = backbone.getFragment();
  } catch {
    // Throttled. The filters see the right spelling all the same.
  }
}

/** Ends a request for which Backbone has run no route. */
function finishUnrouted(transition: Transition, stays: boolean, hasMoved: boolean): void {
  const { app, options, cause } = transition;
  const position = app.position as positions.Position;
  withdraw(transition);
  if (!hasMoved) {
    if (stays && options.state) storeState(app, position, options.state);
    if (stays) app.pluginHost?.afterUnchanged(transition);
    return giveUp(transition, { status: 'unchanged' });
  }
  if (options.trigger && !stays) {
    cancelLoading(app);
    return abandon(transition);
  }

  // An app that pushes a URL without `trigger` has put up that page itself.
  const takesOver = !stays && cause === 'push';
  if (takesOver) dropPreloadsOnNewPage(app, transition.url);
  if (takesOver || !isLoading(app)) {
    const isBeingShown = app.pending && !isLoading(app);
    positions.notePage(position, stays || isBeingShown ? 'leftAlone' : 'drawn');
  }
  if (takesOver) cancelLoading(app);
  // A page that is still to be shown follows the address once it is.
  if (!stays && (!app.pending || app.pending.kind === 'stay')) followAddress(app, !takesOver);
  tellAll(app, 'afterMove', cause, false);
  end(transition, { status: 'completed' });
}

export function storeState(app: App, position: positions.Position, patch: Bag): void {
  acceptWrites(app, position);
  positions.mergeState(position, patch, isLoading(app));
  tellAll(app, 'afterMove', 'replace', true);
}
