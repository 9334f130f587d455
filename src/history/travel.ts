// Sends the browser to another entry, and holds other work back until it has moved. Browsers
// disagree on what a write, or a second move, does to a move under way.
import { isSamePlace, type Entries } from './entries.js';
import { traverseTo, type Place } from './native.js';

interface PendingTravel {
  readonly to: Place;
  readonly onEnd: (isHeard: boolean) => void;
  /** Whether `checkUrl` has come for a move. An app's wrapper of it may keep it from us. */
  isHeard: boolean;
  timer?: ReturnType<typeof setTimeout>;
}

export interface Travel extends Entries {
  pendingTravel: PendingTravel | undefined;
  readonly waiting: (() => void)[];
}

/** Browsers do not say when `history.go` has no effect, so silence has to end the wait. In milliseconds. */
const WAIT_FOR_LIKELY_MOVE = 2000;
const WAIT_FOR_UNLIKELY_MOVE = 400;
/** `traverseTo` does say so, and a busy browser may take long. But Firefox's answer can get lost. */
const WAIT_FOR_ANSWER = 15_000;

/** `onEnd` is called once the browser is there, or will not get there. */
export function travelTo(travel: Travel, to: Place, onEnd: PendingTravel['onEnd']): void {
  const { backbone, native, current, top } = travel;
  const pendingTravel = (travel.pendingTravel = { to, onEnd, isHeard: false });
  const giveUp = () => travel.pendingTravel === pendingTravel && endTravel(travel);
  const steps = to.index - current.index;
  const isKnown = to.key ?? (to.index >= 0 && to.index <= top);
  const wait = isKnown ? WAIT_FOR_LIKELY_MOVE : WAIT_FOR_UNLIKELY_MOVE;
  endAfter(travel, pendingTravel, native && to.key && to.url ? WAIT_FOR_ANSWER : wait);
  try {
    // Counting steps would go wrong on the entries of an iframe.
    if (native && to.key) return void traverseTo(native, to.key).catch(giveUp);
    void backbone.history.go(steps)?.then(giveUp);
    // What the Navigation API does not list is another site or nothing, and no news comes of either.
    // Only Back to another site is waited for, as a write meanwhile would cancel it.
    if (native && (steps > 0 || native.entries().length === backbone.history.length)) giveUp();
  } catch {
    // Throttled, which is the same as going nowhere.
    giveUp();
  }
}

/**
 * The browser has moved during a journey. If that was the user's doing, our own move may still come.
 * Starting another before then would leave two under way, each overshooting for the other without end.
 */
export function noteProgress(
  travel: Travel,
  pendingTravel: PendingTravel,
  isTraversal: boolean,
): void {
  pendingTravel.isHeard = true;
  if (isTraversal && isSamePlace(travel.current, pendingTravel.to)) endTravel(travel);
  else endAfter(travel, pendingTravel, WAIT_FOR_UNLIKELY_MOVE);
}

export function endTravel(travel: Travel): void {
  const { pendingTravel, waiting } = travel;
  travel.pendingTravel = undefined;
  clearTimeout(pendingTravel?.timer);
  try {
    pendingTravel?.onEnd(pendingTravel.isHeard);
  } finally {
    // Also if a plain Backbone handler has thrown.
    while (!travel.pendingTravel && waiting.length) waiting.shift()?.();
  }
}

export function whenStill(travel: Travel | undefined, work: () => void): void {
  if (travel?.pendingTravel) travel.waiting.push(work);
  else work();
}

function endAfter(travel: Travel, pendingTravel: PendingTravel, wait: number): void {
  clearTimeout(pendingTravel.timer);
  pendingTravel.timer = setTimeout(() => endTravel(travel), wait);
}
