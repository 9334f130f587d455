import { canonical } from './encoding.js';

/**
 * - `text`: a literal
 * - `param`: `:name`, one or more characters of a segment, as many as possible
 * - `splat`: `*name`, `**` or a final `*`, any characters, as few as possible
 * - `glob`: any other `*`, a splat that stays within a segment
 * - `(` and `)`: the ends of an optional part
 */
export type TokenKind = 'text' | 'param' | 'splat' | 'glob' | '(' | ')';

export interface Token {
  readonly kind: TokenKind;
  /** The literal, or the name of the param. */
  readonly text: string;
  /** For a parenthesis, the index of its partner. For a param, its index in `names`. */
  link: number;
}

/** `key=:name` (required), `key?=:name` (optional) or `key*=:name` (list). */
export interface QueryPart {
  readonly key: string;
  readonly mark: string;
  readonly name: string;
}

/** A pattern, parsed once for matching, indexing and building. */
export interface Pattern {
  readonly tokens: readonly Token[];
  /** The params of `tokens`, in order. Unnamed ones are numbered from 0. */
  readonly names: readonly string[];
  readonly queryParts: readonly QueryPart[];
  /** Whether the pattern reads the anchor. */
  readonly anchored: boolean;
}

/** The one empty list that routes and transitions share, which spares making one for each. */
export const NONE: readonly never[] = [];

export const isParam = ({ kind }: Token): boolean =>
  kind === 'param' || kind === 'splat' || kind === 'glob';

const TOKEN = /:\w+|\*\w+|\*\*?|[()]|(?:[^:*()]|:(?!\w))+/g;
const QUERY_PARTS = /\?((?:[^?*&=#/():]+[?*]?=:\w+&?)+)(?=#|$)/;
const QUERY_PART = /([^?*&=]+)([?*]?)=:(\w+)/g;

/** What Backbone lacks: `:id?`, a bare `*`, an optional part in another, query parts, an anchor. */
const OWN_SYNTAX = /:\w+\?($|[/()#])|\*(?!\w)|\([^)]*\(|\?.*=:\w|#/;

export const usesOwnSyntax = (source: string): boolean => OWN_SYNTAX.test(source);

const AS_REGEXP: Record<string, string> = {
  ':': '([^/?]+)',
  '*': '([^?]*?)',
  '(': '(?:',
  ')': ')?',
};

/** The source of the RegExp that Backbone makes of a pattern. For our own syntax it only comes near. */
export function toRegExpSource(source: string): string {
  const path = source.replace(
    /:\w+|\*+\w*|[-()[\]{}+?.,\\^$|#\s]/g,
    (part) => AS_REGEXP[part.charAt(0)] ?? `\\${part}`,
  );
  return `^${path}(?:\\?([\\s\\S]*))?$`;
}

/** Rewrites `:id?`, and a `**` that stands for folders, as optional parts. */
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
  // Most patterns have nothing to rewrite, and large tables are parsed while the app starts.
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
    // The dot keeps a space at the end of the literal from counting as trailing.
    return { kind: 'text', text: isPlain ? part : canonical(`${part}.`).slice(0, -1), link: 0 };
  });
}

/** Links each parenthesis to its partner. Tells whether all have one. */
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

/** The pattern of a child route: its parent's path and its own, then the query parts of both. */
export function joinPatterns(parent: string, child: string): string {
  const [parentPath, parentQuery] = splitQuery(parent);
  const [childPath, childQuery] = splitQuery(child.replace(/^\//, ''));
  const base = childPath ? parentPath.replace(/(\(\/\)|\/)$/, '') : parentPath;
  const slash = base && !/^($|#|\(\/)/.test(childPath) ? '/' : '';
  const query = [parentQuery, childQuery].filter(Boolean).join('&');
  return (base + slash + childPath).replace(/(?=#)|$/, () => query && `?${query}`);
}
