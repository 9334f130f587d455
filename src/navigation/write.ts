// Runs Backbone's `navigate`, which writes the URL and calls `loadUrl`, for a transition (one
// navigation) that the leave guards have allowed.
//
// Backbone's write is diverted to us, so that the URL goes in together with our stamp (the entry's
// position, stored in `history.state`). Letting Backbone write and then stamping the entry is
// simpler. But browsers limit the number of writes, and each costs more than all the rest of a
// navigation.
import { advance, cancelLoading, end, isLoading, withdraw } from '../app/life.js';
import type { App, Transition } from '../app/model.js';
import { report, tellAll } from '../app/owner.js';
import { followAddress } from '../app/page.js';
import { acceptWrites, abandon, dropPreloadsOnNewPage } from '../app/transition.js';
import { toSafeFragment, isSamePathAndQuery, usesPath } from '../history/address.js';
import { divertWrite } from '../history/divert.js';
import * as positions from '../history/position.js';
import type { Method } from '../history/wrap.js';
import type { Bag } from '../types/values.js';
import { confine, cut, parseUrl, sameUrl, type Url } from '../url/fragment.js';
import { reloadUrl } from './dispatch.js';
import { optionsIn, staysOnPage, type NavigateArguments } from './request.js';
import { giveUp } from './traversal.js';
import { failAddress } from './unrouted.js';

/**
 * Calls `navigate`, the original `Backbone.history.navigate`, with its write diverted. Ends the
 * transition if Backbone does not go on to `loadUrl`.
 */
export function write(transition: Transition, navigate: Method, args: NavigateArguments): unknown {
  const { app, url, options } = transition;
  const { backbone, position } = app;
  const rest = args.slice(1);
  const target = toSafeFragment(backbone, args[0]);
  // With neither pushState nor hashChange, every navigation loads a new document.
  if (!position || (usesPath(backbone) && !backbone._usePushState)) {
    end(transition, { status: 'completed' });
    return navigate(target, ...rest);
  }

  const { fragment } = backbone;
  const { current, pageState } = position;
  const stays = staysOnPage(transition);
  // Backbone acts only if the fragment differs from `backbone.fragment`, and it knows nothing of
  // anchors or failed pages. So if no route is to run, as when only the anchor changes, set
  // `backbone.fragment` to the target. If the route must run again, as after a failure, clear
  // `backbone.fragment`.
  if (stays) {
    backbone.fragment = backbone.decodeFragment(cut(backbone.getFragment(target || ''), '#')[0]);
  } else if (
    pageState === 'failed' ||
    isSamePathAndQuery(backbone, current.url.pathAndQuery, url)
  ) {
    backbone.fragment = null;
  }

  advance(transition, 'writing');
  const undo = divertWrite(backbone, (written, replace) => {
    // If the app's patch of `navigate` has changed the fragment, write the changed one. A fragment
    // that only lacks its anchor, or that Backbone 1.2 has decoded, is still our `url`.
    const [bare] = cut(url.raw, '#');
    const isTarget =
      written === url.raw || written === bare || written === backbone.decodeFragment(bare);
    writeOrFail(
      transition,
      isTarget ? url : parseUrl(confine(written, usesPath(backbone))),
      replace,
    );
  });
  // Declared outside the `try` because of uglify-es, which old apps run over our minified build. It
  // confuses a variable declared in `try` with one of the same name in `catch` or `finally`.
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

/**
 * Runs the route in a microtask. For `navigate('#/a')` without `trigger`, Backbone runs the route
 * on `hashchange`, so only after the caller has finished. If the app calls the router before the
 * microtask, that call first runs the route through `app.held`.
 */
function runLater(transition: Transition): void {
  const { app } = transition;
  const run = (app.held = () => {
    if (app.held === run) app.held = undefined;
    if (app.requested === transition) reloadUrl(transition);
  });
  queueMicrotask(run);
}

/**
 * Writes the URL and our stamp. If the browser refuses, fails the transition and rethrows, so that
 * Backbone's `navigate` stops before it calls `loadUrl`.
 */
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
    // If the page on screen is only half shown, as for a redirect on the first load, there is no
    // page to go back to. So fail the current URL, which shows the app's error page.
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

/**
 * Replaces the address `given` with `url`, the spelling of the route's pattern. The two differ
 * after a loose match, as with a trailing slash. A filter then needs to check only one spelling.
 */
export function respell(transition: Transition, given: Url, url: Url): void {
  const { backbone, position } = transition.app;
  transition.url = url;
  if (url === given || !position || !sameUrl(position.current.url, given)) return;
  try {
    positions.writeUrl(position, { url, replace: true, redirect: true });
    backbone.fragment = backbone.getFragment();
  } catch {
    // The browser has throttled the write. The filters still see the pattern's spelling.
  }
}

/**
 * Ends a transition for which Backbone has run no route. `stays` means that the page was to stay as
 * it is, and `hasMoved` that a URL was written.
 */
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

  // An app that pushes a URL without `trigger` has rendered that URL's page itself.
  const takesOver = !stays && cause === 'push';
  if (takesOver) dropPreloadsOnNewPage(app, transition.url);
  if (takesOver || !isLoading(app)) {
    const isBeingShown = app.pending && !isLoading(app);
    positions.notePage(position, stays || isBeingShown ? 'leftAlone' : 'drawn');
  }
  if (takesOver) cancelLoading(app);
  // Update the routes on screen for the new URL. If a new page is on its way, pipeline/pipeline.ts
  // updates its routes after showing it.
  if (!stays && (!app.pending || app.pending.kind === 'stay')) followAddress(app, !takesOver);
  tellAll(app, 'afterMove', cause, false);
  end(transition, { status: 'completed' });
}

/** Merges `patch` into the app's state for the current history entry, and notifies the plugins. */
export function storeState(app: App, position: positions.Position, patch: Bag): void {
  acceptWrites(app, position);
  positions.mergeState(position, patch, isLoading(app));
  tellAll(app, 'afterMove', 'replace', true);
}
