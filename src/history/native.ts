// What the Navigation API adds: it names each entry, and tells of a move before it is made.
import type { Url } from '../url/fragment.js';
import { readAddress, type BackboneHistory } from './address.js';
import type { Entries } from './entries.js';

/** An entry to go to. Its URL is known only if it belongs to this document. */
export interface Place {
  readonly index: number;
  readonly key?: string | undefined;
  readonly url?: Url | undefined;
}

/** A move that the browser is about to make. */
export interface Traversal {
  readonly key: string;
  readonly steps: number;
  /** A write to the history aborts it too. */
  readonly signal: AbortSignal;
  stop(): void;
}

export function placeAt({ backbone, native, current }: Entries, steps: number): Place {
  const from = native?.currentEntry;
  const to = from ? native.entries()[from.index + steps] : undefined;
  const location = to?.sameDocument && to.url ? new URL(to.url) : undefined;
  const there = Object.create(backbone, { location: { value: location } }) as BackboneHistory;
  return { index: current.index + steps, key: to?.key, url: location && readAddress(there) };
}

/** The traversal that a `navigate` event is for, if it is one that can be stopped. */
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
      // After a `preventDefault`, Chromium would not let us stop the next Back.
      if (!('NavigationPrecommitController' in globalThis)) return event.preventDefault();
      event.intercept({
        precommitHandler: () => Promise.reject(new DOMException('', 'AbortError')),
      });
    },
  };
}

/** Chromium counts a stopped move as made. At either end, it would then ignore `history.back()` or `forward()`. */
function isEndOfTab({ native, backbone }: Entries, index: number): boolean {
  const length = native?.entries().length ?? 0;
  return index ? index === length - 1 : length === backbone.history.length;
}

/** Rejects if the browser will not get there. */
export function traverseTo(native: Navigation, key: string): Promise<unknown> {
  const move = () => Promise.resolve(native.traverseTo(key).committed);
  // Chromium turns down a move to an entry while it is still stopping the last move to that entry.
  return move().catch((error: Error) => {
    if (error.name !== 'InvalidStateError') throw error;
    return move();
  });
}
