import type { Token } from '../url/pattern.js';

/** In a shape, stands for part of one segment. */
const ANY = '\0';
/** In a shape, stands for the whole rest of the URL. */
const REST = '\x01';

/** Each optional part doubles the shapes. Beyond this many, the rest is left to the matcher. */
const MAX_SHAPES = 64;

const SMALL_INTEGER = 2 ** 23 - 1;

const SLASH = 47;

type List<T> = T[] | undefined;

class Branch<T> {
  /** By the key of the segment. */
  literal?: Map<number, Branch<T>>;
  any?: Branch<T>;
  /** Items whose pattern ends here. */
  ending: List<T>;
  /** Items whose pattern takes whatever follows. */
  open: List<T>;

  /** The branch for the literal segment with this key or, with none, for any segment. */
  grow(key: number | undefined): Branch<T> {
    if (key === undefined) return (this.any ??= new Branch());
    let branch = this.literal?.get(key);
    if (!branch) (this.literal ??= new Map()).set(key, (branch = new Branch()));
    return branch;
  }
}

/** Every outline of a path that the tokens can match, one for each choice of optional parts. */
function shapesOf(tokens: readonly Token[]): string[] {
  let shapes = [''];
  const withoutPart: string[][] = [];
  for (const { kind, text } of tokens) {
    if (kind === '(') {
      withoutPart.push(shapes);
    } else if (kind === ')') {
      shapes = shapes.concat(withoutPart.pop() as string[]);
      if (shapes.length > MAX_SHAPES) {
        return [...shapes, ...withoutPart.flat()].map((shape) => shape + REST);
      }
    } else {
      const piece = kind === 'text' ? text : kind === 'splat' ? REST : ANY;
      shapes = shapes.map((shape) => shape + piece);
    }
  }
  return shapes;
}

/** Case and a final slash are left out of the tree, so that it serves the loose second try too. */
const isAtEnd = (path: string, at: number): boolean =>
  at >= path.length || (at === path.length - 1 && path[at] === '/');

/** Narrows a table down to the few patterns that could match a path, segment by segment. */
export class SegmentTree<T> {
  private readonly root = new Branch<T>();

  /** An item without tokens, such as a RegExp route, is a candidate for every path. */
  add(item: T, tokens: readonly Token[] | undefined): void {
    this.change(tokens, (list) => {
      if (!list) return [item];
      if (list.at(-1) !== item) list.push(item);
      return list;
    });
  }

  remove(item: T, tokens: readonly Token[] | undefined): void {
    this.change(tokens, (list) => list?.filter((other) => other !== item));
  }

  /** The candidates for a path, in no order. */
  find(path: string): readonly T[] {
    return collect(this.root, path, 0) ?? [];
  }

  private change(tokens: readonly Token[] | undefined, update: (list: List<T>) => List<T>): void {
    for (const shape of tokens ? shapesOf(tokens) : [REST]) {
      const [branch, list] = this.placeFor(shape);
      branch[list] = update(branch[list]);
    }
  }

  private placeFor(shape: string): [Branch<T>, 'open' | 'ending'] {
    let branch = this.root;
    let start = 0;
    let key: number | undefined = 0;
    for (let at = 0; ; at++) {
      const character = shape[at];
      if (character === REST) return [branch, 'open'];
      // The query and the anchor are not in the tree.
      const isEnd = character === undefined || character === '?' || character === '#';
      if (character !== '/' && !isEnd) {
        key = character === ANY || key === undefined ? undefined : extendKey(key, shape, at);
        continue;
      }

      const followsFinalSlash = isEnd && at === start && at > 0;
      if (!followsFinalSlash) branch = branch.grow(key);
      if (isEnd) return [branch, 'ending'];
      start = at + 1;
      key = 0;
    }
  }
}

/** Most paths lead to one list, which then need not be copied. */
const join = <T>(a: List<T>, b: List<T>): List<T> => (a && b ? [...a, ...b] : (a ?? b));

function collect<T>(branch: Branch<T>, path: string, start: number): List<T> {
  const { literal, any, open, ending } = branch;
  const here = isAtEnd(path, start) ? join(open, ending) : open;
  if (start > path.length) return here;

  let end = start;
  let key = 0;
  while (end < path.length && path.charCodeAt(end) !== SLASH) key = extendKey(key, path, end++);
  const next = literal?.get(key);
  return join(here, join(next && collect(next, path, end + 1), any && collect(any, path, end + 1)));
}

/**
 * The key of a segment is a number, the same in any letter case, which spares making a string of it.
 * Two segments may share one: that only gives the matcher another candidate to turn down.
 */
function extendKey(key: number, text: string, at: number): number {
  const code = text.charCodeAt(at);
  const lowerCase = code < 128 ? code | 32 : text.charAt(at).toLowerCase().charCodeAt(0);
  return (key * 131 + lowerCase) & SMALL_INTEGER;
}
