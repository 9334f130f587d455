// Parses a route pattern, such as `posts/:id(/:tab)?page=:page`, into tokens. Patterns are matched
// token by token (see matcher.ts), because a RegExp for each is no faster, and its backtracking can
// take more than linear time on a long URL.
import { canonical } from './encoding.js';

/**
 * - `text`: literal text
 * - `param`: `:name`, which matches one or more characters of a segment, as many as possible
 * - `splat`: `*name`, `**` or a final `*`, which matches across segments, as little as possible
 * - `glob`: any other `*`, which is like a splat but stays within one segment
 * - `(` and `)`: the start and end of an optional part
 */
export type TokenKind = 'text' | 'param' | 'splat' | 'glob' | '(' | ')';

export interface Token {
  readonly kind: TokenKind;
  /** The literal text, or the name of the param. */
  readonly text: string;
  /**
   * For a parenthesis, the token index of its partner. For a param, its index in `Pattern.names`.
   */
  link: number;
}

/**
 * A query key that a pattern reads into a param: `key=:name` (required), `key?=:name` (optional) or
 * `key*=:name` (list). `mark` is the `?` or `*`, or empty.
 */
export interface QueryPart {
  readonly key: string;
  readonly mark: string;
  readonly name: string;
}

/** A pattern, parsed once for matching, indexing and building. */
export interface Pattern {
  readonly tokens: readonly Token[];
  /**
   * The names of the params in `tokens`, in order. Unnamed ones, such as `*`, are numbered from 0.
   */
  readonly names: readonly string[];
  readonly queryParts: readonly QueryPart[];
  /** Whether the pattern also matches the URL's anchor, as `posts#:section` does. */
  readonly anchored: boolean;
}

/** A shared empty array, which saves allocating one for every route and every navigation. */
export const NONE: readonly never[] = [];

export const isParam = ({ kind }: Token): boolean =>
  kind === 'param' || kind === 'splat' || kind === 'glob';

const TOKEN = /:\w+|\*\w+|\*\*?|[()]|(?:[^:*()]|:(?!\w))+/g;
const QUERY_PARTS = /\?((?:[^?*&=#/():]+[?*]?=:\w+&?)+)(?=#|$)/;
const QUERY_PART = /([^?*&=]+)([?*]?)=:(\w+)/g;

/**
 * Finds pattern syntax that Backbone lacks: `:id?`, a bare `*`, nested optional parts, `?key=:name`
 * or a `#` anchor.
 */
const OWN_SYNTAX = /:\w+\?($|[/()#])|\*(?!\w)|\([^)]*\(|\?.*=:\w|#/;

export const usesOwnSyntax = (source: string): boolean => OWN_SYNTAX.test(source);

const AS_REGEXP: Record<string, string> = {
  ':': '([^/?]+)',
  '*': '([^?]*?)',
  '(': '(?:',
  ')': ')?',
};

/**
 * Returns the source of the RegExp that Backbone would compile a pattern to. For syntax that
 * Backbone lacks, the result is only approximate.
 */
export function toRegExpSource(source: string): string {
  const path = source.replace(
    /:\w+|\*+\w*|[-()[\]{}+?.,\\^$|#\s]/g,
    (part) => AS_REGEXP[part.charAt(0)] ?? `\\${part}`,
  );
  return `^${path}(?:\\?([\\s\\S]*))?$`;
}

/**
 * Rewrites shorthand as optional parts: `/:id?` becomes `(/:id)`. A `**` followed by a slash
 * becomes optional too, so that it can match zero folders.
 */
function expandShorthand(path: string): string {
  return path
    .replace(/^(:\w+)\?\/(?!:\w+\?)/, '($1/)')
    .replace(/([/.]?:\w+)\?(?=$|[/()#])/g, '($1)')
    .replaceAll('**/', '(**/)');
}

function splitQuery(source: string): [path: string, query: string] {
  return [source.replace(QUERY_PARTS, ''), QUERY_PARTS.exec(source)?.[1] ?? ''];
}

export function parsePattern(source: string): Pattern {
  const whole = source[0] === '/' ? source.slice(1) : source;
  // A fast path: most patterns need no rewriting, and a large app parses many while it starts.
  const isPlain = !/[^\w/:()*.=-]|\*\*/.test(whole);
  const [written, query] = isPlain ? [whole, ''] : splitQuery(whole);
  const path = isPlain ? written : expandShorthand(written);
  const tokens = tokenize(path, isPlain);
  if (!pairParentheses(tokens)) throw new Error(`Route "${source}" has unbalanced parentheses.`);

  return {
    tokens,
    names: tokens.filter(isParam).map(({ text }) => text),
    queryParts: query ? parseQueryParts(query) : NONE,
    anchored: path.includes('#'),
  };
}

function tokenize(path: string, isPlain: boolean): Token[] {
  let params = 0;
  let unnamed = 0;
  return (path.match(TOKEN) ?? []).map((part, index, parts): Token => {
    if (part === '(' || part === ')') return { kind: part, text: '', link: 0 };
    if (part[0] === '*' || (part[0] === ':' && /^:\w/.test(part))) {
      const isGlob = part === '*' && parts.slice(index + 1).some((later) => later !== ')');
      const kind = part[0] === ':' ? 'param' : isGlob ? 'glob' : 'splat';
      return { kind, text: part.endsWith('*') ? String(unnamed++) : part.slice(1), link: params++ };
    }
    // `canonical` normalises escapes, and would escape a final space as if the URL ended there.
    // More may follow this literal, so append a dot for the call and cut it off again.
    return { kind: 'text', text: isPlain ? part : canonical(`${part}.`).slice(0, -1), link: 0 };
  });
}

/** Sets each parenthesis's `link` to its partner. Returns whether the parentheses are balanced. */
function pairParentheses(tokens: Token[]): boolean {
  const opened: number[] = [];
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.kind === '(') opened.push(index);
    if (token.kind !== ')') continue;
    const partner = tokens[(token.link = opened.pop() ?? -1)];
    if (!partner) return false;
    partner.link = index;
  }
  return !opened.length;
}

const parseQueryParts = (query: string): QueryPart[] =>
  Array.from(query.matchAll(QUERY_PART), ([, key = '', mark = '', name = '']) => ({
    key,
    mark,
    name,
  }));

/**
 * Returns a nested route's full pattern: the parent's path, the child's path, and then the query
 * parts of both.
 */
export function joinPatterns(parent: string, child: string): string {
  const [parentPath, parentQuery] = splitQuery(parent);
  const [childPath, childQuery] = splitQuery(child.replace(/^\//, ''));
  const base = childPath ? parentPath.replace(/(\(\/\)|\/)$/, '') : parentPath;
  const slash = base && !/^($|#|\(\/)/.test(childPath) ? '/' : '';
  const query = [parentQuery, childQuery].filter(Boolean).join('&');
  return (base + slash + childPath).replace(/(?=#)|$/, () => query && `?${query}`);
}
