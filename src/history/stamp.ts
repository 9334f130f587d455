import type { EntryKey } from '../types/hooks.js';
import type { Bag } from '../types/navigation.js';

/** What we keep in `history.state.vagus`. Other keys of `history.state` belong to other code. */
export interface Stamp extends EntryKey {
  readonly state: Bag;
}

const FORMAT_VERSION = 1;

export function readStamp(historyState: unknown): Stamp | undefined {
  const stamp = (historyState as { vagus?: Stamp } | null | undefined)?.vagus;
  return Number.isInteger(stamp?.index) ? stamp : undefined;
}

/** The history state to write: `others`, with our stamp beside its keys. */
export function withStamp(others: unknown, { index, id, state }: Stamp): object {
  const vagus = { version: FORMAT_VERSION, index, id, state: storable(state) };
  return typeof others === 'object' ? { ...others, vagus } : { vagus };
}

/** Leaves out the keys that the browser could not store, so that they cannot stop a navigation. */
function storable(state: Bag): Bag {
  const canStore = ([key, value]: [string, unknown]) => {
    try {
      structuredClone(value);
      return true;
    } catch {
      console.warn(
        `State "${key}" cannot be cloned, so Back and reload will lose it. Store plain data.`,
      );
      return false;
    }
  };
  const pairs = Object.entries(state);
  return pairs.length ? Object.fromEntries(pairs.filter(canStore)) : state;
}
