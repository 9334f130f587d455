// Computes the types of a route's params from its pattern string, such as `'posts/:id(/:tab)'`.
import type { StickyParam } from './register.js';
import type { UrlValue } from './values.js';

type Letters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Letters<Rest, Found | First>
  : Found;
type Lower = Letters<'abcdefghijklmnopqrstuvwxyz'>;
type WordCharacter = Lower | Uppercase<Lower> | Letters<'0123456789_'>;

/** Splits the leading word off a string: `'id/edit'` becomes `['id', '/edit']`. */
type TakeWord<
  Text,
  Word extends string = '',
> = Text extends `${infer First extends WordCharacter}${infer Rest}`
  ? TakeWord<Rest, `${Word}${First}`>
  : [Word, Text];

type Need = 'required' | 'optional' | 'list';

/**
 * Whether `Rest`, the text after a param's name, marks the param as optional: true for `:id?/edit`,
 * but false for `:id?page=:page`, where the `?` starts a query.
 */
type IsMarked<Rest> = Rest extends '?' | `?${'/' | '(' | ')' | '?' | '#'}${string}` ? true : false;

/**
 * Walks a pattern, and returns a union with a `[name, kind]` for each param. The kind is a `Need`
 * or `'splat'`. The length of `Depth` is the number of open parentheses.
 */
type Scan<Text, Depth extends 0[] = [], Found = never> = Text extends `${infer First}${infer Rest}`
  ? Text extends `${infer Mark extends '?' | '*'}=:${infer Tail}`
    ? Take<Tail, Depth, Found, Mark extends '?' ? 'optional' : 'list'>
    : First extends ':' | '*'
      ? Take<
          Rest,
          Depth,
          Found,
          Depth extends [] ? (First extends '*' ? 'splat' : 'required') : 'optional'
        >
      : First extends '('
        ? Scan<Rest, [0, ...Depth], Found>
        : Scan<
            Rest,
            First extends ')'
              ? Depth extends [0, ...infer Outer extends 0[]]
                ? Outer
                : []
              : Depth,
            Found
          >
  : Found;

type Take<Text, Depth extends 0[], Found, Kind> =
  TakeWord<Text> extends [infer Name, infer Rest]
    ? Scan<
        Rest,
        Depth,
        Name extends '' ? Found : Found | [Name, IsMarked<Rest> extends true ? 'optional' : Kind]
      >
    : never;

export type Names<Pattern, Kind extends Need | 'splat'> = Extract<Scan<Pattern>, [string, Kind]>[0];

export type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

/**
 * The params that a route receives for a pattern: `Params<'posts/:id(/:tab)'>` is
 * `{ id: string; tab: string | null }`.
 */
export type Params<Pattern extends string> = Flatten<
  Record<Names<Pattern, 'required'>, string> &
    Record<Names<Pattern, 'optional' | 'splat'>, string | null> &
    Record<Names<Pattern, 'list'>, string[]>
>;

/**
 * The params to pass when building a pattern's URL. Those of the `sticky` plugin may be omitted.
 */
export type ParamsInput<Pattern> = Flatten<
  Record<Exclude<Names<Pattern, 'required' | 'splat'>, StickyParam>, NonNullable<UrlValue>> &
    Partial<
      Record<Extract<Names<Pattern, 'required' | 'splat'>, StickyParam>, NonNullable<UrlValue>>
    > &
    Partial<Record<Names<Pattern, 'optional'>, UrlValue>> &
    Partial<Record<Names<Pattern, 'list'>, readonly UrlValue[]>> &
    Record<number, UrlValue>
>;
