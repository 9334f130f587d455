// Stores the scroll positions of history entries in `sessionStorage`, so that they survive a
// reload.
import type { Offset } from '../offsets.js';

/** The scroll offset of the window, and that of each scrolling element (pane) by its selector. */
export type Saved = [window: Offset, panes?: Record<string, Offset>];

export type Positions = Map<number, Saved>;

const STORAGE_KEY = 'vagus:scroll';
const FORMAT_VERSION = 1;

/** How many history entries to remember. It is more than a browser keeps. */
const MAX_SAVED = 200;

export function readPositions(): Positions {
  try {
    const { positions = [] } = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as {
      positions?: [entryId: number, ...Saved][];
    };
    return new Map(positions.map(([id, ...saved]) => [id, saved]));
  } catch {
    return new Map();
  }
}

export function setPosition(positions: Positions, id: number, saved: Saved): void {
  positions.delete(id);
  positions.set(id, saved);
  if (positions.size > MAX_SAVED) positions.delete(positions.keys().next().value as number);
}

export function storePositions(byId: Positions): void {
  const positions = [...byId].map(([id, saved]) => [id, ...saved]);
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, positions }));
  } catch {
    // The storage is blocked or full. The positions still work until the document is unloaded.
  }
}
