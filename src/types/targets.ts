// Reads the names of a table, and the params that each needs, as types.
import type { Names, ParamsInput } from './patterns.js';
import type { ModuleKey, Register, RoutesKey, StickyParam } from './register.js';
import type { CurrentTarget, NamedTarget, QueryInput } from './values.js';

/** TypeScript's `NoInfer`, which it has only from 5.4 on. */
export type Settled<T> = [T][T extends unknown ? 0 : never];

export type IsAny<T> = 0 extends 1 & T ? true : false;

/** The keys that a definition's schema takes. A function may read any. */
type OwnKeys<Definition> = Definition extends { query: infer Parser }
  ? Parser extends {
      readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined };
    }
    ? unknown extends Input
      ? string
      : Input extends unknown
        ? keyof Input
        : never
    : string
  : never;

/** Only an app that has registered its routes has asked for this check. */
type QueryFor<Keys> = [Keys] extends [never]
  ? QueryInput
  : [RoutesKey] extends [never]
    ? QueryInput
    : { [Key in Keys & string]?: QueryInput[string] };

type TargetFor<Name, Pattern, Keys> = string extends Name
  ? NamedTarget
  : { name: Name; query?: QueryFor<Keys>; hash?: string } & ([
      Exclude<Names<Pattern, 'required' | 'splat'>, StickyParam>,
    ] extends [never]
      ? { params?: ParamsInput<Pattern> }
      : { params: ParamsInput<Pattern> });

/** The children of a definition, which may be lazy. */
export type TableIn<Children> = Children extends () => PromiseLike<infer Loaded>
  ? Loaded extends { default: infer Table }
    ? Table
    : Loaded
  : Children;

/** A definition without a type is taken for a Route class from JavaScript, which has no name. */
type TargetsOfDefinition<Definition, Pattern extends string, Keys> =
  IsAny<Definition> extends true
    ? never
    : Definition extends string
      ? TargetFor<Definition, Pattern, Keys>
      : // Classes and functions have a `name` too, but it is not a route's.
        Definition extends CallableFunction | NewableFunction
        ? never
        : | (Definition extends { name: infer Name }
              ? TargetFor<Name, Pattern, Keys | OwnKeys<Definition>>
              : never)
          | (Definition extends { children: infer Children }
              ? TargetsOfMap<TableIn<Children>, `${Pattern}/`, Keys | OwnKeys<Definition>>
              : never);

type TargetsOfMap<Map, Prefix extends string = '', Keys = never> = string extends keyof Map
  ? NamedTarget
  : {
      [Key in keyof Map]: TargetsOfDefinition<
        Map[Key],
        `${Prefix}${Key & (string | number)}`,
        Keys
      >;
    }[keyof Map];

type TargetsOf<Table> = unknown extends Table
  ? NamedTarget
  : TargetsOfMap<Table extends () => infer Map ? Map : Table>;

/** A module in JavaScript has no table to read, so it lists its names. They take any params. */
type TargetsOfEntry<Entry> = [Entry] extends [string]
  ? TargetsNamed<IsAny<Entry> extends true ? string : Entry>
  : TargetsOf<Entry>;

type TargetsNamed<Name> = Name extends string ? Omit<NamedTarget, 'name'> & { name: Name } : never;

type TargetsUnder<Key> = Key extends keyof Register ? TargetsOfEntry<Register[Key]> : never;

type RegisteredTargets = [RoutesKey] extends [never] ? NamedTarget : TargetsUnder<RoutesKey>;

type Either<Table, Fallback> = unknown extends Table ? Fallback : Table;

/** A fragment, or a name from `Table` with that route's params. The default is all registered tables, or else any name. */
export type Target<Table = unknown> =
  string | (unknown extends Table ? RegisteredTargets : TargetsOf<Table>);

/** The targets whose names are known. */
type Listed<Targets> = Targets extends { name: infer Name }
  ? string extends Name
    ? never
    : Targets
  : never;

type NamesOf<Targets> = Targets extends { name: infer Name } ? Name : never;

/** The registered names, or else any. */
export type KnownName = NamesOf<RegisteredTargets>;

/** If a part of the table has names that are not known, any other name may be one of those. */
type Unlisted<Targets, Name> =
  string extends NamesOf<Targets>
    ? [Listed<Targets>] extends [never]
      ? NamedTarget
      : NamedTarget & { name: Exclude<Name, NamesOf<Listed<Targets>>> }
    : never;

/**
 * A router, as its own methods see it. Its table comes from a class field (`Field`),
 * or from the constructor or `.extend()` (`Given`).
 */
export interface HasTable<Field, Given> {
  routes: Field;
  readonly '~routes'?: Given;
}

/** Modules lead to each other's routes. In an app without any, a router with a table has only that. */
type TargetsOfRouter<Table> = unknown extends Table
  ? RegisteredTargets
  : [ModuleKey] extends [never]
    ? TargetsOf<Table>
    : TargetsOf<Table> | RegisteredTargets;

type TargetsIn<Field, Given> = TargetsOfRouter<Settled<Either<Given, Field>>>;

export type TargetIn<Field, Given, Name> =
  | string
  | CurrentTarget
  | Listed<TargetsIn<Field, Given>>
  | ({ name: Name } & Unlisted<TargetsIn<Field, Given>, Settled<Name>>);
