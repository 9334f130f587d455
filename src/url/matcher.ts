import { foldCase } from './encoding.js';
import type { Token } from './pattern.js';

/** Dead ends are only worth a table once there have been this many. */
const FAILURES_BEFORE_MEMO = 64;

export interface Found {
  /** What each param took, still encoded. */
  readonly values: (string | undefined)[];
  /** Where the match ended: at the end of the subject, or at a `?`. */
  end: number;
  /** The subject, with each literal in the letter case that the pattern gives it. */
  spelling: string;
}

interface Search extends Found {
  readonly tokens: readonly Token[];
  readonly subject: string;
  readonly ignoreCase: boolean;
  failures: number;
  openedAt?: number[];
  foldedTexts?: string[];
  deadEnds?: Uint8Array;
}

/**
 * Matches tokens against a string. It backtracks in the order a RegExp would, so it finds the
 * values that Backbone finds, but it never enters a dead end twice, so it takes linear time.
 */
export function matchTokens(
  tokens: readonly Token[],
  subject: string,
  ignoreCase: boolean,
): Found | undefined {
  const search = {
    tokens,
    subject,
    ignoreCase,
    values: [],
    end: 0,
    spelling: subject,
    failures: 0,
  };
  return matches(search, 0, 0) ? search : undefined;
}

/** Whether the tokens from `index` on match the subject from `at` on. */
function matches(search: Search, index: number, at: number): boolean {
  const token = search.tokens[index];
  if (!token) {
    search.end = at;
    return at === search.subject.length || search.subject[at] === '?';
  }
  switch (token.kind) {
    case 'text':
      return takeText(search, token, index, at);
    case '(':
      if (isDeadEnd(search, index, at)) return false;
      (search.openedAt ??= [])[index] = at;
      return (
        matches(search, index + 1, at) ||
        matches(search, token.link + 1, at) ||
        noteDeadEnd(search, index, at)
      );
    case ')':
      // As in a RegExp, an optional part may be skipped, but may not match nothing.
      return at !== search.openedAt?.[token.link] && matches(search, index + 1, at);
    case 'param':
      return takeMost(search, token, index, at);
    default:
      return takeLeast(search, token, index, at);
  }
}

function takeText(search: Search, { text }: Token, index: number, start: number): boolean {
  const end = start + text.length;
  const part = search.subject.slice(start, end);
  if (part === text) return matches(search, index + 1, end);
  const isAlike = search.ignoreCase && foldCase(part) === foldOnce(search, text, index);
  if (!isAlike || !matches(search, index + 1, end)) return false;
  search.spelling = search.spelling.slice(0, start) + text + search.spelling.slice(end);
  return true;
}

/** A near miss tries one literal at every position of the subject. */
function foldOnce(search: Search, text: string, index: number): string {
  return ((search.foldedTexts ??= [])[index] ??= foldCase(text));
}

// Both searches stop at the first known dead end: every longer take has failed as well.

function takeMost(search: Search, token: Token, index: number, start: number): boolean {
  let end = start;
  while (canTake(search, token, end) && !isDeadEnd(search, index, end + 1)) end++;
  for (; end > start; end--) if (take(search, token, index, start, end)) return true;
  return false;
}

function takeLeast(search: Search, token: Token, index: number, start: number): boolean {
  for (let end = start; !isDeadEnd(search, index, end); end++) {
    if (take(search, token, index, start, end)) return true;
    if (!canTake(search, token, end)) break;
  }
  return false;
}

function canTake(search: Search, token: Token, at: number): boolean {
  if (at >= search.subject.length) return false;
  const character = search.subject[at];
  return character === '/' ? token.kind === 'splat' : character !== '?' && character !== '#';
}

function take(search: Search, token: Token, index: number, start: number, end: number): boolean {
  if (!matches(search, index + 1, end)) return noteDeadEnd(search, index, end);
  search.values[token.link] = search.subject.slice(start, end);
  return true;
}

function isDeadEnd(search: Search, index: number, at: number): boolean {
  return search.deadEnds?.[at * search.tokens.length + index] === 1;
}

function noteDeadEnd(search: Search, index: number, at: number): false {
  if (++search.failures > FAILURES_BEFORE_MEMO) {
    search.deadEnds ??= new Uint8Array((search.subject.length + 1) * search.tokens.length);
    search.deadEnds[at * search.tokens.length + index] = 1;
  }
  return false;
}
