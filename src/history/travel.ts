// Sends the browser to another history entry (a "travel"), and queues other work until it arrives.
// The queue is needed because browsers disagree on what a history write, or a second move, does to
// a move that is in progress.
import { isSamePlace, type Entries } from './entries.js';
import { traverseTo, type Place } from './native.js';

interface PendingTravel {
  readonly to: Place;
  readonly onEnd: (sawMove: boolean) => void;
  /**
   * Whether our `checkUrl` wrapper has seen the browser move during this travel. It may not have,
   * even after a move, if the app wraps `checkUrl` too and drops the call.
   */
  sawMove: boolean;
  timer?: ReturnType<typeof setTimeout>;
}

export interface Travel extends Entries {
  pendingTravel: PendingTravel | undefined;
  /** The work that `afterTravel` has queued until the travel ends. */
  readonly waiting: (() => void)[];
}

/**
 * Timeouts in milliseconds. Browsers fire no event when `history.go` has no effect, so only a
 * timeout can end the wait. The longer one applies if the target entry is known to exist.
 */
const WAIT_FOR_LIKELY_MOVE = 2000;
const WAIT_FOR_UNLIKELY_MOVE = 400;
/**
 * The timeout for `traverseTo`. It can be long, to allow for a busy browser, because that call
 * reports its own failure. But in Firefox the call's promise may never settle.
 */
const WAIT_FOR_ANSWER = 15_000;

/** Sends the browser to the entry `to`. Calls `onEnd` once it is there, or will not get there. */
export function travelTo(travel: Travel, to: Place, onEnd: PendingTravel['onEnd']): void {
  const { backbone, native, current, top } = travel;
  const pendingTravel = (travel.pendingTravel = { to, onEnd, sawMove: false });
  const giveUp = () => travel.pendingTravel === pendingTravel && endTravel(travel);
  const steps = to.index - current.index;
  const isKnown = to.key ?? (to.index >= 0 && to.index <= top);
  const wait = isKnown ? WAIT_FOR_LIKELY_MOVE : WAIT_FOR_UNLIKELY_MOVE;
  endAfter(travel, pendingTravel, native && to.key && to.url ? WAIT_FOR_ANSWER : wait);
  try {
    // Go by key where possible. `history.go(steps)` would also count the entries of an iframe.
    if (native && to.key) return void traverseTo(native, to.key).catch(giveUp);
    void backbone.history.go(steps)?.then(giveUp);
    // The Navigation API has no key for the target, so the target is on another site or does not
    // exist. No event will come, so stop waiting. But keep waiting if a Back may lead to another
    // site: a queued history write would cancel that Back.
    if (native && (steps > 0 || native.entries().length === backbone.history.length)) giveUp();
  } catch {
    // The browser is throttling history calls, and so will not move.
    giveUp();
  }
}

/**
 * Called when the browser moves during a travel. Ends the travel if the target is reached.
 * Otherwise the move may have been the user's, with ours still to come, so wait a little longer.
 * Retrying at once would put two travels in progress, which would make each other overshoot
 * forever.
 */
export function noteProgress(
  travel: Travel,
  pendingTravel: PendingTravel,
  isTraversal: boolean,
): void {
  pendingTravel.sawMove = true;
  if (isTraversal && isSamePlace(travel.current, pendingTravel.to)) endTravel(travel);
  else endAfter(travel, pendingTravel, WAIT_FOR_UNLIKELY_MOVE);
}

/** Ends the pending travel, calls its `onEnd`, and runs queued work until a new travel starts. */
export function endTravel(travel: Travel): void {
  const { pendingTravel, waiting } = travel;
  travel.pendingTravel = undefined;
  clearTimeout(pendingTravel?.timer);
  try {
    pendingTravel?.onEnd(pendingTravel.sawMove);
  } finally {
    // Run the queue even if `onEnd` throws, as it does when a `Backbone.Router`'s handler throws.
    while (!travel.pendingTravel && waiting.length) waiting.shift()?.();
  }
}

/** Runs `work` now or, if a travel is in progress, when that has ended. */
export function afterTravel(travel: Travel | undefined, work: () => void): void {
  if (travel?.pendingTravel) travel.waiting.push(work);
  else work();
}

function endAfter(travel: Travel, pendingTravel: PendingTravel, wait: number): void {
  clearTimeout(pendingTravel.timer);
  pendingTravel.timer = setTimeout(() => endTravel(travel), wait);
}
