// Uses the browser's Navigation API (`window.navigation`), which has a key for each history entry,
// and fires an event before a Back or Forward, while that can still be stopped.
import type { Url } from '../url/fragment.js';
import { readAddress, type BackboneHistory } from './address.js';
import type { Entries } from './entries.js';

/** A history entry to go to. `url` is set only if the entry belongs to this document. */
export interface Place {
  readonly index: number;
  readonly key?: string | undefined;
  readonly url?: Url | undefined;
}

/** A Back or Forward that the browser is about to make. `stop()` cancels it. */
export interface Traversal {
  readonly key: string;
  readonly steps: number;
  /** Aborts when the traversal is cancelled: by `stop()`, or by a `pushState` or `replaceState`. */
  readonly signal: AbortSignal;
  stop(): void;
}

/** Describes the entry that is `steps` away from the current one. Negative is back. */
export function placeAt({ backbone, native, current }: Entries, steps: number): Place {
  const from = native?.currentEntry;
  const to = from ? native.entries()[from.index + steps] : undefined;
  const location = to?.sameDocument && to.url ? new URL(to.url) : undefined;
  // `readAddress` reads `backbone.location`, so pass it a `backbone` at the other address.
  const there = Object.create(backbone, { location: { value: location } }) as BackboneHistory;
  return { index: current.index + steps, key: to?.key, url: location && readAddress(there) };
}

/**
 * Returns the traversal of a `navigate` event, if the event is for a Back or Forward that can be
 * stopped safely. Otherwise returns `undefined`.
 */
export function readTraversal(entries: Entries, event: NavigateEvent): Traversal | undefined {
  if (event.navigationType !== 'traverse' || !event.cancelable) return undefined;
  const { destination, signal } = event;
  const from = entries.native?.currentEntry;
  if (!from || signal.aborted || isEndOfTab(entries, destination.index)) return undefined;
  let isStopped = false;
  return {
    key: destination.key,
    steps: destination.index - from.index,
    signal,
    stop() {
      if (isStopped || event.defaultPrevented || signal.aborted) return;
      isStopped = true;
      // Where possible, cancel by rejecting in a `precommitHandler`. After a `preventDefault()`,
      // Chromium would not let us stop the next Back.
      if (!('NavigationPrecommitController' in globalThis)) return event.preventDefault();
      event.intercept({
        precommitHandler: () => Promise.reject(new DOMException('', 'AbortError')),
      });
    },
  };
}

/**
 * Whether `index` is the first or last entry of the tab. We never stop a move to such an entry:
 * Chromium counts a stopped move as made, and would then ignore the next `history.back()` or
 * `history.forward()` as leading past the end.
 */
function isEndOfTab({ native, backbone }: Entries, index: number): boolean {
  const length = native?.entries().length ?? 0;
  // The API lists only this site's entries, so its index 0 is known to be the tab's first entry
  // only if the tab has no entries of other sites.
  return index ? index === length - 1 : length === backbone.history.length;
}

/** Sends the browser to the entry with this `key`. Rejects if the browser will not get there. */
export function traverseTo(native: Navigation, key: string): Promise<unknown> {
  const move = () => Promise.resolve(native.traverseTo(key).committed);
  // Chromium rejects with `InvalidStateError` while it is still cancelling an earlier move to the
  // same entry, so try once more.
  return move().catch((error: Error) => {
    if (error.name !== 'InvalidStateError') throw error;
    return move();
  });
}
