// Matches a parsed route pattern (a list of tokens) against a URL, which is called the subject
// here. A RegExp for each pattern would be no faster, and its backtracking can take more than
// linear time on a long URL.
import { foldCase } from './encoding.js';
import type { Token } from './pattern.js';

/**
 * A dead end is a token and a position in the subject from which matching has failed. The table
 * that remembers dead ends is allocated only after this many failures, which most matches never
 * reach.
 */
const FAILURES_BEFORE_MEMO = 64;

export interface Found {
  /** The text that each param matched, still encoded. */
  readonly values: (string | undefined)[];
  /** Where the match ended: at the end of the subject, or at a `?`. */
  end: number;
  /** The subject, with the pattern's literal text in the pattern's own letter case. */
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
 * Matches tokens against a string, and returns `undefined` if they do not fit. It backtracks in the
 * same order as a RegExp, so it finds the same params as Backbone. It remembers dead ends and does
 * not try them again, so it takes linear time.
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
      // As in a RegExp, an optional part can be skipped, but once entered it must consume a
      // character.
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

/**
 * Returns a literal's case-folded text, cached. When a URL almost matches, the same literal may be
 * compared at every position of the subject.
 */
function foldOnce(search: Search, text: string, index: number): string {
  return ((search.foldedTexts ??= [])[index] ??= foldCase(text));
}

// `takeMost` matches a `:param` greedily, and `takeLeast` matches a `*` lazily. Both stop extending
// the value at the first known dead end, because every longer value has already failed too.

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
