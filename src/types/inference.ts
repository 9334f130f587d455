import type { NamedTarget, QueryInput, UrlValue } from './navigation.js';

type Letters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Letters<Rest, Found | First>
  : Found;
type Lower = Letters<'abcdefghijklmnopqrstuvwxyz'>;
type WordCharacter = Lower | Uppercase<Lower> | Letters<'0123456789_'>;

/** `'id/edit'` → `['id', '/edit']` */
type TakeWord<
  Text,
  Word extends string = '',
> = Text extends `${infer First extends WordCharacter}${infer Rest}`
  ? TakeWord<Rest, `${Word}${First}`>
  : [Word, Text];

type Need = 'required' | 'optional' | 'list';

/** Whether the text after a name starts with the `?` of `:id?`, and not with that of a query. */
type IsMarked<Rest> = Rest extends '?' | `?${'/' | '(' | ')' | '?' | '#'}${string}` ? true : false;

/** Walks a pattern and collects a `[name, Need]` for each param. `Depth` counts open parentheses. */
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

type Names<Pattern, Kind extends Need | 'splat'> = Extract<Scan<Pattern>, [string, Kind]>[0];

type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

/** The params that a pattern gives: `Params<'posts/:id(/:tab)'>` is `{ id: string; tab: string | null }`. */
export type Params<Pattern extends string> = Flatten<
  Record<Names<Pattern, 'required'>, string> &
    Record<Names<Pattern, 'optional' | 'splat'>, string | null> &
    Record<Names<Pattern, 'list'>, string[]>
>;

type ParamsInput<Pattern> = Flatten<
  Record<Names<Pattern, 'required' | 'splat'>, NonNullable<UrlValue>> &
    Partial<Record<Names<Pattern, 'optional'>, UrlValue>> &
    Partial<Record<Names<Pattern, 'list'>, readonly UrlValue[]>> &
    Record<number, UrlValue>
>;

type TargetFor<Name, Pattern> = {
  name: Name;
  query?: QueryInput;
  hash?: string;
} & (string extends Name
  ? { params?: QueryInput }
  : [Names<Pattern, 'required' | 'splat'>] extends [never]
    ? { params?: ParamsInput<Pattern> }
    : { params: ParamsInput<Pattern> });

type TargetsOfDefinition<Definition, Pattern extends string> = Definition extends string
  ? TargetFor<Definition, Pattern>
  : // Classes and functions have a `name` too, but it is not a route's.
    Definition extends CallableFunction | NewableFunction
    ? never
    : | (Definition extends { name: infer Name } ? TargetFor<Name, Pattern> : never)
      | (Definition extends { children: infer Children }
          ? TargetsOfMap<Children, `${Pattern}/`>
          : never);

type TargetsOfMap<Map, Prefix extends string = ''> = string extends keyof Map
  ? NamedTarget
  : {
      [Key in keyof Map]: TargetsOfDefinition<Map[Key], `${Prefix}${Key & (string | number)}`>;
    }[keyof Map];

/** A fragment, or a name from `Table` with that route's params. Any name will do for an unknown table. */
export type Target<Table = unknown> =
  | string
  | (unknown extends Table
      ? NamedTarget
      : TargetsOfMap<Table extends () => infer Map ? Map : Table>);

/**
 * A router, as its own methods see it. Its table comes from a class field (`Field`),
 * or from the constructor or `.extend()` (`Given`).
 */
export interface HasTable<Field, Given> {
  routes: Field;
  readonly '~routes'?: Given;
}

export type TargetIn<Field, Given> = Target<NoInfer<unknown extends Given ? Field : Given>>;
