// Computes the valid targets from the type of a `routes` table: each route name, with the params
// that it needs. A target is what `visit` and `href` accept. "Registered" routes are those that the
// app has declared in the `Register` interface.
import type { Names, ParamsInput } from './patterns.js';
import type { ModuleKey, Register, RoutesKey, StickyParam } from './register.js';
import type { CurrentTarget, NamedTarget, QueryInput } from './values.js';

/**
 * Stops TypeScript from inferring `T` from this position, like `NoInfer`, which needs version 5.4.
 */
export type Settled<T> = [T][T extends unknown ? 0 : never];

export type IsAny<T> = 0 extends 1 & T ? true : false;

/** The query keys that a definition's `query` schema accepts. If `query` is a function, any key. */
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

/**
 * The type of a target's `query`. It is limited to `Keys` only if the app has opted in to such
 * checks by registering its routes.
 */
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

/** The table of a definition's `children`, unwrapped if they are a function that loads it. */
export type TableIn<Children> = Children extends () => PromiseLike<infer Loaded>
  ? Loaded extends { default: infer Table }
    ? Table
    : Loaded
  : Children;

/**
 * The targets of one definition and its children. A definition of type `any` is assumed to be a
 * Route class imported from JavaScript, which has no route name and so adds no target.
 */
type TargetsOfDefinition<Definition, Pattern extends string, Keys> =
  IsAny<Definition> extends true
    ? never
    : Definition extends string
      ? TargetFor<Definition, Pattern, Keys>
      : // Skip classes and functions: their built-in `name` property is not a route name.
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

/**
 * The targets of one key of `Register`. A module written in JavaScript has no typed table, so it
 * registers a union of its route names instead. Those names accept any params.
 */
type TargetsOfEntry<Entry> = [Entry] extends [string]
  ? TargetsNamed<IsAny<Entry> extends true ? string : Entry>
  : TargetsOf<Entry>;

type TargetsNamed<Name> = Name extends string ? Omit<NamedTarget, 'name'> & { name: Name } : never;

type TargetsUnder<Key> = Key extends keyof Register ? TargetsOfEntry<Register[Key]> : never;

type RegisteredTargets = [RoutesKey] extends [never] ? NamedTarget : TargetsUnder<RoutesKey>;

type Either<Table, Fallback> = unknown extends Table ? Fallback : Table;

/**
 * A place to navigate to: a fragment such as `'posts/7'`, or `{ name, params }` for a route in
 * `Table`. Without `Table`, the routes in `Register` are used. If there are none, any name is
 * valid.
 */
export type Target<Table = unknown> =
  string | (unknown extends Table ? RegisteredTargets : TargetsOf<Table>);

/** The targets whose `name` is a string literal type, rather than any `string`. */
type Listed<Targets> = Targets extends { name: infer Name }
  ? string extends Name
    ? never
    : Targets
  : never;

type NamesOf<Targets> = Targets extends { name: infer Name } ? Name : never;

/** The names of the registered routes, or any string if the app has registered none. */
export type KnownName = NamesOf<RegisteredTargets>;

/**
 * If part of a table has untyped names, such as `children` of the plain type `Routes`, an unknown
 * name may belong to that part. This type accepts such a name, with any params.
 */
type Unlisted<Targets, Name> =
  string extends NamesOf<Targets>
    ? [Listed<Targets>] extends [never]
      ? NamedTarget
      : NamedTarget & { name: Exclude<Name, NamesOf<Listed<Targets>>> }
    : never;

/**
 * The `this` type of router methods such as `visit`, from which they infer the routes table. The
 * table comes from a class field (`Field`), or from the constructor or `.extend()` (`Given`).
 */
export interface HasTable<Field, Given> {
  routes: Field;
  readonly '~routes'?: Given;
}

/**
 * The targets that a router accepts. A router with a typed table accepts only its own names, unless
 * the app has registered modules (`routes/…` keys). Modules link to each other, so every registered
 * name is then accepted too.
 */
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
