// Narrows a table down to the few patterns that could match a path, segment by segment. Case and a
// final slash are left out of the tree, so that it serves the loose second try too.
import { foldCase } from '../url/encoding.js';
import type { Token } from '../url/pattern.js';

/** Each optional part or glob doubles the places of a pattern. Beyond this many, the rest is left to the matcher. */
const MAX_FORKS = 6;

/** The key of a segment before its first character. */
const EMPTY = -1;

const SLASH = 47;
const FIRST_SURROGATE = 0xd800;
const SMALL_INTEGER = 2 ** 23 - 1;

/** Stands for a literal segment or, if undefined, for any segment. */
type Key = number | undefined;

type List<T> = T[] | undefined;

class Branch<T> {
  /** By the key of the segment. */
  literal?: Map<number, Branch<T>>;
  any?: Branch<T>;
  /** Items whose pattern ends here. */
  ending: List<T>;
  /** Items whose pattern takes whatever follows. */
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

  /** An item without tokens, such as a RegExp route, is a candidate for every path. */
  add(item: T, tokens: readonly Token[] | undefined): void {
    changeLists(this.root, tokens, (list) => {
      if (list && list.at(-1) !== item) list.push(item);
      return list ?? [item];
    });
  }

  remove(item: T, tokens: readonly Token[] | undefined): void {
    changeLists(this.root, tokens, (list) => list?.filter((other) => other !== item));
  }

  /** The candidates for a path, in no order. */
  find(path: string): readonly T[] {
    return collect(this.root, path, 0) ?? [];
  }
}

/** Updates each list that the tokens lead to: one for each choice of optional parts. */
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
        // The query and the anchor are not in the tree.
        if (text[at] === '?' || text[at] === '#') return end(branch, key);
        if (text[at] === '/') [branch, key] = [grow(branch, key), EMPTY];
        else if (key !== undefined) key = extendKey(key, text, at);
      }
    }
    end(branch, key);
  };
  follow(0, root, EMPTY, 0);
}

/** Most paths lead to one list, which then need not be copied. */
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
 * The key of a segment is a number, the same in any letter case, which spares making a string of it.
 * Two segments may share one: that only gives the matcher another candidate to turn down.
 */
function extendKey(key: number, text: string, at: number): number {
  const code = text.charCodeAt(at);
  // Half of a surrogate pair cannot be folded, so from there up all characters count as one.
  const folded =
    code < 128 ? code : code < FIRST_SURROGATE ? foldCase(text.charAt(at)).charCodeAt(0) : 0;
  return (key * 131 + (folded | 32)) & SMALL_INTEGER;
}
