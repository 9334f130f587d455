// Reads and writes the stamp: the record in `history.state.vagus` that holds a history entry's
// position, its id and the app's state. Other keys of `history.state` belong to other code.
import type { EntryKey } from '../types/hooks.js';
import type { Bag } from '../types/values.js';

export interface Stamp extends EntryKey {
  readonly state: Bag;
}

const FORMAT_VERSION = 1;

export function readStamp(historyState: unknown): Stamp | undefined {
  const stamp = (historyState as { vagus?: Stamp } | null | undefined)?.vagus;
  return Number.isInteger(stamp?.index) ? stamp : undefined;
}

/**
 * Whether a `vagus` key can be added to this `history.state`. That is not possible if other code
 * has stored a string, an array or a Map there.
 */
export const canHoldStamp = (historyState: unknown): boolean =>
  historyState == null ||
  !!readStamp(historyState) ||
  {}.toString.call(historyState) === '[object Object]';

/**
 * Returns the `history.state` to write: the keys of `others` plus our stamp, or `others` unchanged
 * if it cannot hold a stamp.
 */
export function withStamp(others: unknown, { index, id, state }: Stamp): unknown {
  const vagus = { version: FORMAT_VERSION, index, id, state: storable(state) };
  return canHoldStamp(others) ? { ...(others as object), vagus } : others;
}

/**
 * Returns `state` without the values that cannot be cloned. `pushState` would throw on such a
 * value, and the navigation would fail.
 */
function storable(state: Bag): Bag {
  const pairs = Object.entries(state);
  return pairs.length ? Object.fromEntries(pairs.filter(canStore)) : state;
}

function canStore([key, value]: [string, unknown]): boolean {
  try {
    // jsdom has no `structuredClone`, and its history accepts any value.
    (globalThis as Partial<typeof window>).structuredClone?.(value);
    return true;
  } catch {
    console.warn(
      `State "${key}" cannot be cloned, so Back and reload will lose it. Store plain data.`,
    );
    return false;
  }
}
