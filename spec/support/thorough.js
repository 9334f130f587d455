// How much is played. `npm test -- --thorough` plays it all, and plain `npm test` a part.
export const env = globalThis.__karma__?.config.env ?? process.env;

export const isThorough = !!env.THOROUGH;

let turn = 0;

/** The rows of a matrix to play: all, or every other one. Calls take turns, so that each row is played somewhere. */
export function rowsToPlay(rows) {
  if (isThorough || rows.length < 2) return rows;
  turn = 1 - turn;
  return rows.filter((_row, index) => index % 2 !== turn);
}
