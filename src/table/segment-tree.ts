import type { Token } from '../url/pattern.js';

/** In a shape, stands for part of one segment. */
const ANY = '\0';
/** In a shape, stands for the whole rest of the URL. */
const REST = '\x01';

/** Each optional part doubles the shapes. Beyond this many, the rest is left to the matcher. */
const MAX_SHAPES = 64;

class Branch<T> {
  literal?: Map<string, Branch<T>>;
  any?: Branch<T>;
  /** Items whose pattern ends here. */
  ending?: T[];
  /** Items whose pattern takes whatever follows. */
  open?: T[];
}

/** Every outline of a path that the tokens can match, one for each choice of optional parts. */
function shapesOf(tokens: readonly Token[]): string[] {
  let shapes = [''];
  const withoutPart: string[][] = [];
  for (const { kind, text } of tokens) {
    if (kind === '(') {
      withoutPart.push(shapes);
    } else if (kind === ')') {
      shapes = [...shapes, ...(withoutPart.pop() as string[])];
      if (shapes.length > MAX_SHAPES)
        return [...shapes, ...withoutPart.flat()].map((shape) => shape + REST);
    } else {
      const piece = kind === 'text' ? text.toLowerCase() : kind === 'splat' ? REST : ANY;
      shapes = shapes.map((shape) => shape + piece);
    }
  }
  return shapes;
}

/** Case and a final slash are left out of the tree, so that it serves the loose second try too. */
const lengthWithoutSlash = (path: string): number => path.length - (path.endsWith('/') ? 1 : 0);

/** Narrows a table down to the few patterns that could match a path, segment by segment. */
export class SegmentTree<T> {
  readonly #root = new Branch<T>();

  /** An item without tokens, such as a RegExp route, is a candidate for every path. */
  add(item: T, tokens: readonly Token[] | undefined): void {
    for (const shape of tokens ? shapesOf(tokens) : [REST]) {
      // The query and the anchor are not in the tree.
      const path = shape.replace(/[?#].*/s, '');
      const list = this.#listFor(path.slice(0, lengthWithoutSlash(path)));
      if (list.at(-1) !== item) list.push(item);
    }
  }

  /** The candidates for a path, in no order. */
  find(path: string): T[] {
    const found: T[] = [];
    const lowerPath = path.toLowerCase();
    collect(this.#root, lowerPath, 0, found);
    return found;
  }

  #listFor(shape: string): T[] {
    let branch = this.#root;
    for (const segment of shape.split('/')) {
      if (segment.includes(REST)) return (branch.open ??= []);
      if (segment.includes(ANY)) {
        branch = branch.any ??= new Branch();
      } else {
        const literal = (branch.literal ??= new Map<string, Branch<T>>());
        if (!literal.has(segment)) literal.set(segment, new Branch());
        branch = literal.get(segment) as Branch<T>;
      }
    }
    return (branch.ending ??= []);
  }
}

function collect<T>(branch: Branch<T> | undefined, path: string, start: number, found: T[]): void {
  if (!branch) return;
  if (branch.open) for (const item of branch.open) found.push(item);
  if (branch.ending && start >= lengthWithoutSlash(path))
    for (const item of branch.ending) found.push(item);
  if (start > path.length) return;

  const slash = path.indexOf('/', start);
  const end = slash < 0 ? path.length : slash;
  if (branch.literal) collect(branch.literal.get(path.slice(start, end)), path, end + 1, found);
  collect(branch.any, path, end + 1, found);
}
