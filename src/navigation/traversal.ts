// Handles moves through the browser's history: Back, Forward and a hand-edited hash. If the
// Navigation API can stop a move, the leave guards (`preventNavigation`) are asked before the
// browser moves. Otherwise they are asked afterwards.
//
// If a navigation is blocked or bails, this file also returns the browser to `home`, the history
// entry of the page on screen. A waiter is a callback for the outcome of a navigation.
import { ignore } from '../app/calls.js';
import {
  allowMove,
  cancel,
  cancelLoading,
  closeMove,
  end,
  isLoading,
  request,
  takeWaiters,
} from '../app/life.js';
import { isSameDestination } from '../app/matching.js';
import type { App, Move, Owner, Transition, Waiter } from '../app/model.js';
import { emit, tellAll } from '../app/owner.js';
import { acceptWrites, createTransition } from '../app/transition.js';
import { isSamePathAndQuery } from '../history/address.js';
import { isSamePlace } from '../history/entries.js';
import {
  canTravelHome,
  catchUp,
  countRerun,
  isHome,
  restoreHomeEntry,
  notePage,
  noteMiss,
  detectMove,
  setUnhandledMove,
  type Position,
} from '../history/position.js';
import { placeAt, type Place, type Traversal } from '../history/native.js';
import { noteProgress, travelTo, afterTravel } from '../history/travel.js';
import { callOffUnload } from '../pipeline/departure.js';
import type { Outcome } from '../types/navigation.js';
import { shieldAnchor, type Url } from '../url/fragment.js';
import { expectLoadUrl, runAgain } from './dispatch.js';
import { destinationOf, hasGuards, passesGuards } from './guards.js';
import { failAddress } from './unrouted.js';

/** The milliseconds to wait before writing the URL again, when the browser has throttled us. */
const RETRY_DELAY = 1000;
/** How many times to try to restore a URL or a page. Browsers throttle for ten seconds. */
const MAX_TRIES = 12;

/**
 * Returns whether the browser has moved since we last looked. If so, cancels any navigation that
 * has not begun to replace the page, because it was meant for the entry that the browser has left.
 */
export function noticeMove(app: App, position: Position): boolean {
  const hasMoved = detectMove(position);
  if (hasMoved) {
    callOffUnload(app);
    cancel(app.requested);
    cancelLoading(app);
  }
  return hasMoved;
}

/**
 * Runs in place of Backbone's `checkUrl`, its listener for `popstate` and `hashchange`. Those
 * events also come for moves that we started, and may come twice for one move.
 */
export function onCheckUrl(app: App, position: Position): unknown {
  noticeMove(app, position);
  const { backbone, pendingTravel, unhandledMove, current } = position;
  if (pendingTravel) {
    return unhandledMove && noteProgress(position, pendingTravel, unhandledMove === 'pop');
  }
  if (unhandledMove) return arrive(app);
  // The address belongs neither to the page on screen nor to a loading page. Do not call Backbone,
  // which would run the address's route without asking the guards.
  if (!isHome(position) && !isLoading(app)) return false;
  if (isSamePathAndQuery(backbone, backbone.fragment, current.url)) {
    backbone.fragment = backbone.getFragment();
  }
  return app.checkUrl();
}

/**
 * Starts the navigation for an entry that the browser has already moved to. Guards that have not
 * answered yet are asked now. If one refuses, the browser is sent back.
 */
function arrive(app: App, waiter: Waiter = ignore): void {
  const { backbone, position } = app;
  const allowed = closeMove(app);
  if (allowed) takeWaiters(allowed)({ status: 'completed' });
  if (!position?.unhandledMove) return waiter({ status: 'unchanged' });
  const { current, unhandledMove } = position;
  setUnhandledMove(position, undefined);

  if (leavesPageAlone(app, position, current.url)) {
    notePage(position, 'leftAlone');
    backbone.fragment = backbone.getFragment();
    app.checkUrl();
    tellAll(app, 'afterMove', unhandledMove, false);
    return waiter({ status: 'completed' });
  }
  const { id, asked = [] } = allowed && isSamePlace(current, allowed.destination) ? allowed : {};
  const transition = createTransition(app, 'travel', current.url, unhandledMove, {
    id,
    asked,
    waiters: [waiter],
  });
  const goOn = () => {
    // Backbone's `checkUrl` does nothing if the fragment is unchanged, so clear its copy.
    if (backbone.fragment === backbone.getFragment()) backbone.fragment = null;
    expectLoadUrl(transition, () => app.checkUrl());
  };
  const refuse = (by: Owner) =>
    block(transition, by, (again) =>
      afterTravel(position, () => {
        if (!isSamePlace(position.current, current)) {
          return travel(app, () => current, again, asked);
        }
        // The blocked move was a `location.replace` of the hash, and our undo has overwritten that
        // entry with the old URL. So the retry has no entry to go to, and writes the blocked URL
        // again.
        const fragment = shieldAnchor(current.url.raw);
        by.navigate(fragment, { trigger: true, replace: true }, { waiters: [again], asked });
      }),
    );
  request(transition);
  if (passesGuards(transition, goOn, refuse)) goOn();
}

/** Whether a move to a URL needs no guard and no route, because at most the anchor changes. */
const leavesPageAlone = (app: App, { home, pageState }: Position, url: Url): boolean =>
  isSameDestination(app, url, home.url) && (pageState === 'whole' || !!app.pending);

/**
 * Sends the browser to the entry that `findPlace` returns, once any earlier move has ended. If that
 * entry's URL is known, the guards are asked first, apart from those in `asked`.
 */
export function travel(
  app: App,
  findPlace: (position: Position) => Place,
  waiter: Waiter,
  asked: object[] = [],
): void {
  afterTravel(app.position, () => {
    const { position } = app;
    if (!position) return waiter({ status: 'unchanged' });
    acceptWrites(app, position);
    const move = createMove(app, position, findPlace(position), asked);
    move.waiters.push(waiter);
    if (app.requested?.kind === 'move') cancel(app.requested);
    if (!needsGuards(move, position) || askAhead(move, position)) makeMove(move, position);
  });
}

/**
 * Handles the Navigation API's event for a Back or Forward that can still be stopped. The guards
 * are asked before the browser moves, so a refused URL never shows in the address bar.
 */
export function onTraversal(app: App, position: Position, traversal: Traversal): void {
  // If an earlier move is under way or unhandled, let this one happen. `arrive` asks the guards
  // once the browser has stopped moving.
  if (position.pendingTravel ?? position.unhandledMove) return;
  acceptWrites(app, position);
  const to = placeAfter(app, position, traversal.steps);
  const move = createMove(app, position, to, []);
  if (!needsGuards(move, position)) return;

  const isAllowed = askAhead(move, position, traversal.stop);
  const { key, signal } = traversal;
  if (isAllowed && to.key === key && !signal.aborted) {
    // Another listener of the Navigation API may still stop the move.
    signal.addEventListener('abort', () => closeMove(app));
    return allowMove(move);
  }
  traversal.stop();
  if (isAllowed) makeMove(move, position);
}

/**
 * Returns the entry that is `steps` away. If one Back is waiting for a guard's answer, a second
 * Back leads two entries back. The same goes for Forward.
 */
export function placeAfter({ requested }: App, position: Position, steps: number): Place {
  const held =
    requested?.kind === 'move' ? requested.destination.index - position.current.index : 0;
  const further = Math.sign(held) === steps ? placeAt(position, held + steps) : undefined;
  return further?.url ? further : placeAt(position, steps);
}

const createMove = (
  app: App,
  { current }: Position,
  destination: Place,
  asked: object[],
): Move => ({
  ...createTransition(app, 'travel', destination.url ?? current.url, 'pop', { asked }),
  kind: 'move',
  destination,
});

const needsGuards = ({ app, destination, url }: Move, position: Position): boolean =>
  !!destination.url && hasGuards(app) && !leavesPageAlone(app, position, url);

/**
 * Asks the guards before the browser moves, and returns true if all agree synchronously. If they
 * agree later, the move is made then.
 */
function askAhead(move: Move, position: Position, beforeBlock = ignore): boolean {
  const { app, destination, asked } = move;
  const refuse = (by: Owner) => {
    beforeBlock();
    block(move, by, (again) => travel(app, () => destination, again, asked));
  };
  request(move);
  return passesGuards(move, () => makeMove(move, position), refuse);
}

function makeMove(move: Move, position: Position): void {
  allowMove(move);
  travelTo(position, move.destination, (sawMove) => {
    if (sawMove) return arrive(move.app, takeWaiters(move));
    closeMove(move.app);
    giveUp(move, { status: 'unchanged' });
  });
}

/** Ends a navigation as `blocked`, and triggers `blocked` on the router whose guard refused. */
export function block(
  attempt: Transition | Move,
  by: Owner,
  retry: (waiter: Waiter) => void,
): void {
  tellAll(by.app, 'blocked', attempt);
  giveUp(attempt, { status: 'blocked' });
  emit(by, 'blocked', { to: destinationOf(attempt, by), retry: () => new Promise(retry) });
}

/**
 * Ends a navigation that will show no page, with `outcome` or else as `cancelled`, and returns the
 * browser to the page on screen. The waiters are called only once the browser has returned.
 */
export function giveUp(attempt: Transition | Move, outcome?: Outcome): void {
  const { app } = attempt;
  const waiter = takeWaiters(attempt);
  attempt.waiters.push((last) => {
    restore(app);
    afterTravel(app.position, () => waiter(last));
  });
  if (outcome) end(attempt, outcome);
  else cancel(attempt);
}

/** Records that no other document is loading after all, and restores the page's URL. */
export function stayInDocument(app: App): void {
  callOffUnload(app);
  restore(app);
}

/**
 * Returns the browser to the entry and URL of the page on screen. If that page was left half shown,
 * runs its routes again. Does nothing while a navigation or another document is loading.
 */
export function restore(app: App, tries = 1): void {
  const { position } = app;
  if (!position || app.requested || app.departure || isLoading(app)) return;
  if (position.pendingTravel) return afterTravel(position, () => restore(app, tries));
  catchUp(position, false);
  // Backbone has yet to handle a newer move. If that move is blocked too, it calls `restore`
  // itself.
  if (position.unhandledMove) return;

  const { current, home } = position;
  if (canTravelHome(position)) {
    travelTo(position, home, () => {
      // The user may have moved again during our undo. That is handled as a new move, and if it is
      // refused, the next undo goes all the way to `home`.
      const isBack =
        position.unhandledMove === 'pop' && isSamePlace(position.current, position.home);
      if (isBack || !position.unhandledMove) return comeHome(app, position, tries);
      noteMiss(position, current);
      arrive(app);
    });
  } else if (!isHome(position)) {
    comeHome(app, position, tries);
  } else if (position.pageState === 'partial' && !app.pending) {
    // A navigation interrupted the page between the old routes' `exit` and the last `show`, and was
    // then blocked or bailed. Run the page again, unless that navigation was the page's own
    // redirect, which would only happen again.
    const { outcome, url } = app.latest ?? {};
    if (outcome?.status === 'redirected' && url?.pathAndQuery === home.url.pathAndQuery) {
      notePage(position, 'broken');
    } else if (countRerun(position) < MAX_TRIES) runAgain(app, home.url);
    else {
      failAddress(
        app,
        new Error(`"${home.url.pathAndQuery}" keeps navigating away. Let it redirect.`),
      );
    }
  }
}

/**
 * Writes the URL of the page on screen into the current entry. If the browser refuses, tries again
 * later. After `MAX_TRIES`, the URL in the address bar is treated as a failed navigation.
 */
export function comeHome(app: App, position: Position, tries: number, index?: number): void {
  if (app.position !== position) return;
  try {
    restoreHomeEntry(position, index);
  } catch (error) {
    if (tries < MAX_TRIES) setTimeout(() => restore(app, tries + 1), RETRY_DELAY);
    else failAddress(app, error);
    return;
  }
  app.backbone.fragment = app.backbone.getFragment();
  tellAll(app, 'afterMove', 'replace', true);
  restore(app);
}
