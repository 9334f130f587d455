// A trie of route patterns, with one level for each path segment. It narrows all routes down to the
// few that could match a path, so that matching does not slow down as the table grows. It ignores
// letter case and a trailing slash, so that it also serves the loose match that is tried when no
// route matches exactly.
import { foldCase } from '../url/encoding.js';
import type { Token } from '../url/pattern.js';

/**
 * Each optional part or glob (a `*` within a segment) doubles the branches that a pattern is stored
 * under. A pattern with more than this many stops forking: it goes in the `open` list of the branch
 * reached so far.
 */
const MAX_FORKS = 6;

/** The key of an empty segment, and the start value for `extendKey`. */
const EMPTY = -1;

const SLASH = 47;
const FIRST_SURROGATE = 0xd800;
const SMALL_INTEGER = 2 ** 23 - 1;

/** The hash of a literal segment, or `undefined` for a segment with a param or a glob. */
type Key = number | undefined;

type List<T> = T[] | undefined;

class Branch<T> {
  /** The branches for literal segments, by the segment's hash. */
  literal?: Map<number, Branch<T>>;
  /** The branch for a segment with a param or a glob, which any text may match. */
  any?: Branch<T>;
  /** Items whose pattern ends here. */
  ending: List<T>;
  /** Items that are candidates whatever the rest of the path is, such as a pattern with a splat. */
  open: List<T>;
}

function grow<T>(parent: Branch<T>, key: Key): Branch<T> {
  if (key === undefined) return (parent.any ??= new Branch());
  let branch = parent.literal?.get(key);
  if (!branch) (parent.literal ??= new Map()).set(key, (branch = new Branch()));
  return branch;
}

export class SegmentTree<T> {
  private readonly root = new Branch<T>();

  /**
   * Adds an item under its parsed pattern. An item without `tokens`, such as a RegExp route, is a
   * candidate for every path.
   */
  add(item: T, tokens: readonly Token[] | undefined): void {
    changeLists(this.root, tokens, (list) => {
      if (list && list.at(-1) !== item) list.push(item);
      return list ?? [item];
    });
  }

  remove(item: T, tokens: readonly Token[] | undefined): void {
    changeLists(this.root, tokens, (list) => list?.filter((other) => other !== item));
  }

  /** Returns the items that might match a path, in no particular order. */
  find(path: string): readonly T[] {
    return collect(this.root, path, 0) ?? [];
  }
}

/**
 * Applies `update` to every list that a pattern belongs in. There is one for each combination of
 * optional parts that are present or absent.
 */
function changeLists<T>(
  root: Branch<T>,
  tokens: readonly Token[] | undefined,
  update: (list: List<T>) => List<T>,
): void {
  if (!tokens) return void (root.open = update(root.open));

  const end = (branch: Branch<T>, key: Key): void => {
    const followsFinalSlash = key === EMPTY && branch !== root;
    const last = followsFinalSlash ? branch : grow(branch, key);
    last.ending = update(last.ending);
  };
  const follow = (index: number, branch: Branch<T>, key: Key, forks: number): void => {
    for (let token; (token = tokens[index]); index++) {
      const { kind, text, link } = token;
      const mayBeSkipped = kind === '(' || kind === 'glob';
      if (kind === 'splat' || (mayBeSkipped && ++forks > MAX_FORKS)) {
        return void (branch.open = update(branch.open));
      }
      if (mayBeSkipped) follow((kind === '(' ? link : index) + 1, branch, key, forks);
      if (kind === 'param' || kind === 'glob') key = undefined;
      if (kind !== 'text') continue;
      for (let at = 0; at < text.length; at++) {
        // Stop at the pattern's query or anchor, because the tree holds only paths.
        if (text[at] === '?' || text[at] === '#') return end(branch, key);
        if (text[at] === '/') [branch, key] = [grow(branch, key), EMPTY];
        else if (key !== undefined) key = extendKey(key, text, at);
      }
    }
    end(branch, key);
  };
  follow(0, root, EMPTY, 0);
}

/** Joins two lists. It copies only if both exist, which is rare. */
const concat = <T>(a: List<T>, b: List<T>): List<T> => (a && b ? [...a, ...b] : (a ?? b));

const isAtEnd = (path: string, at: number): boolean =>
  at >= path.length || (at === path.length - 1 && path[at] === '/');

function collect<T>(branch: Branch<T>, path: string, start: number): List<T> {
  const { literal, any, open, ending } = branch;
  const here = isAtEnd(path, start) ? concat(open, ending) : open;
  if (start > path.length) return here;

  let end = start;
  let key = EMPTY;
  while (end < path.length && path.charCodeAt(end) !== SLASH) key = extendKey(key, path, end++);
  const next = literal?.get(key);
  return concat(
    here,
    concat(next && collect(next, path, end + 1), any && collect(any, path, end + 1)),
  );
}

/**
 * Adds the character `text[at]` to a segment's hash, ignoring letter case. Hashing saves making a
 * string for each segment. A collision is harmless: it adds a candidate, which then fails to match.
 */
function extendKey(key: number, text: string, at: number): number {
  const code = text.charCodeAt(at);
  // Half of a surrogate pair cannot be case-folded, so all codes from U+D800 up hash alike.
  const folded =
    code < 128 ? code : code < FIRST_SURROGATE ? foldCase(text.charAt(at)).charCodeAt(0) : 0;
  // `| 32` makes an ASCII letter lower case.
  return (key * 131 + (folded | 32)) & SMALL_INTEGER;
}
