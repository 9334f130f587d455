// The browser's own moves: Back, Forward and a hand-edited hash, and the way back if they come to nothing.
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
import { spells } from '../history/address.js';
import { isSamePlace } from '../history/entries.js';
import {
  canTravelHome,
  catchUp,
  countRerun,
  isHome,
  mend,
  notePage,
  noteMiss,
  notice,
  setUnhandledMove,
  type Position,
} from '../history/position.js';
import { placeAt, type Place, type Traversal } from '../history/native.js';
import { noteProgress, travelTo, whenStill } from '../history/travel.js';
import { callOffUnload } from '../pipeline/departure.js';
import type { Outcome } from '../types/navigation.js';
import { shieldAnchor, type Url } from '../url/fragment.js';
import { expectLoad, runAgain } from './dispatch.js';
import { destinationOf, hasGuards, passesGuards } from './guards.js';
import { failAddress } from './unrouted.js';

/** How long to wait before restoring the URL again, when the browser has throttled us. */
const RETRY_DELAY = 1000;
/** How often to try to restore a URL or a page. Browsers throttle for ten seconds. */
const MAX_TRIES = 12;

/** Whatever was under way was for the entry that the browser has left. */
export function noticeMove(app: App, position: Position): boolean {
  const hasMoved = notice(position);
  if (hasMoved) {
    callOffUnload(app);
    cancel(app.requested);
    cancelLoading(app);
  }
  return hasMoved;
}

/** Stands before Backbone's `checkUrl`, which may come for a move of our own, or twice for one move. */
export function onCheckUrl(app: App, position: Position): unknown {
  noticeMove(app, position);
  const { backbone, pendingTravel, unhandledMove, current } = position;
  if (pendingTravel)
    return unhandledMove && noteProgress(position, pendingTravel, unhandledMove === 'pop');
  if (unhandledMove) return arrive(app);
  // While the address is not that of a page, Backbone would run its route past the guards.
  if (!isHome(position) && !isLoading(app)) return false;
  if (spells(backbone, backbone.fragment, current.url)) backbone.fragment = backbone.getFragment();
  return app.checkUrl();
}

/** The browser is on another entry. Guards that have not been asked yet can only send it back. */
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
    if (backbone.fragment === backbone.getFragment()) backbone.fragment = null;
    expectLoad(transition, () => app.checkUrl());
  };
  const refuse = (by: Owner) =>
    block(transition, by, (again) =>
      whenStill(position, () => {
        if (!isSamePlace(position.current, current)) {
          return travel(app, () => current, again, asked);
        }
        // Other code had replaced the hash, and our undo has put the old URL back on that entry.
        const fragment = shieldAnchor(current.url.raw);
        by.navigate(fragment, { trigger: true, replace: true }, { waiters: [again], asked });
      }),
    );
  request(transition);
  if (passesGuards(transition, goOn, refuse)) goOn();
}

/** Whether a move to a URL needs no guard and no route, as at most the anchor changes. */
const leavesPageAlone = (app: App, { home, pageState }: Position, url: Url): boolean =>
  isSameDestination(app, url, home.url) && (pageState === 'whole' || !!app.pending);

/** Moves through the history, once any move before it has ended. */
export function travel(
  app: App,
  findPlace: (position: Position) => Place,
  waiter: Waiter,
  asked: object[] = [],
): void {
  whenStill(app.position, () => {
    const { position } = app;
    if (!position) return waiter({ status: 'unchanged' });
    acceptWrites(app, position);
    const move = createMove(app, position, findPlace(position), asked);
    move.waiters.push(waiter);
    if (app.requested?.kind === 'move') cancel(app.requested);
    if (!needsGuards(move, position) || askAhead(move, position)) makeMove(move, position);
  });
}

/** The browser is about to move, and can still be stopped. Then the address never leaves the page. */
export function onTraversal(app: App, position: Position, traversal: Traversal): void {
  // With a move under way, or not yet acted on, the guards are asked once the browser has come to rest.
  if (position.pendingTravel ?? position.unhandledMove) return;
  acceptWrites(app, position);
  const to = placeAfter(app, position, traversal.steps);
  const move = createMove(app, position, to, []);
  if (!needsGuards(move, position)) return;

  const isAllowed = askAhead(move, position, traversal.stop);
  const { key, signal } = traversal;
  if (isAllowed && to.key === key && !signal.aborted) {
    // Other code may yet stop it.
    signal.addEventListener('abort', () => closeMove(app));
    return allowMove(move);
  }
  traversal.stop();
  if (isAllowed) makeMove(move, position);
}

/** While a question holds the browser back, a second Back counts from where the first would have led. */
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
  travelTo(position, move.destination, (isHeard) => {
    if (isHeard) return arrive(move.app, takeWaiters(move));
    closeMove(move.app);
    giveUp(move, { status: 'unchanged' });
  });
}

export function block(
  attempt: Transition | Move,
  by: Owner,
  retry: (waiter: Waiter) => void,
): void {
  tellAll(by.app, 'blocked', attempt);
  giveUp(attempt, { status: 'blocked' });
  emit(by, 'blocked', { to: destinationOf(attempt, by), retry: () => new Promise(retry) });
}

/** Ends, or else cancels, an attempt that will show nothing. Its waiters hear once the URL is that of the page again. */
export function giveUp(attempt: Transition | Move, outcome?: Outcome): void {
  const { app } = attempt;
  const waiter = takeWaiters(attempt);
  attempt.waiters.push((last) => {
    restore(app);
    whenStill(app.position, () => waiter(last));
  });
  if (outcome) end(attempt, outcome);
  else cancel(attempt);
}

/** No other document is coming after all. */
export function stayInDocument(app: App): void {
  callOffUnload(app);
  restore(app);
}

/** Leads the browser back to the page on screen, unless a navigation is still under way. */
export function restore(app: App, tries = 1): void {
  const { position } = app;
  if (!position || app.requested || app.departure || isLoading(app)) return;
  if (position.pendingTravel) return whenStill(position, () => restore(app, tries));
  catchUp(position, false);
  // Backbone has yet to hear of a newer move. If that comes to nothing too, it will lead home.
  if (position.unhandledMove) return;

  const { current, home } = position;
  if (canTravelHome(position)) {
    travelTo(position, home, () => {
      // The user may get in between. That is a new move, measured from home like any other.
      const isBack =
        position.unhandledMove === 'pop' && isSamePlace(position.current, position.home);
      if (isBack || !position.unhandledMove) return comeHome(app, position, tries);
      noteMiss(position, current);
      arrive(app);
    });
  } else if (!isHome(position)) {
    comeHome(app, position, tries);
  } else if (position.pageState === 'partial' && !app.pending) {
    // The page was cut short by a navigation that has come to nothing. If that was its own redirect, it would be again.
    const { outcome, url } = app.latest ?? {};
    if (outcome?.status === 'redirected' && url?.pathAndQuery === home.url.pathAndQuery) {
      notePage(position, 'broken');
    } else if (countRerun(position) < MAX_TRIES) runAgain(app, home.url);
    else
      failAddress(
        app,
        new Error(`"${home.url.pathAndQuery}" keeps navigating away. Let it redirect.`),
      );
  }
}

/** Writes the page's URL back. If the browser keeps refusing that, the URL that it is at has failed. */
export function comeHome(app: App, position: Position, tries: number, index?: number): void {
  if (app.position !== position) return;
  try {
    mend(position, index);
  } catch (error) {
    if (tries < MAX_TRIES) setTimeout(() => restore(app, tries + 1), RETRY_DELAY);
    else failAddress(app, error);
    return;
  }
  app.backbone.fragment = app.backbone.getFragment();
  tellAll(app, 'afterMove', 'replace', true);
  restore(app);
}
