// Compile-time checks of a `routes` table: each pattern must provide the params that its Route
// class expects, and redirect names and `meta` keys must be among those that the app has declared
// in `Register`. Each `…Fault` type is an error message, or `never` if all is well.
import type { DefinitionObject, PlainHandler } from './definitions.js';
import type { NeededBy } from './expectations.js';
import type { Params } from './patterns.js';
import type { Meta, Register, RoutesKey } from './register.js';
import type { IsAny, KnownName, Settled, TableIn } from './targets.js';
import type { Open, Result } from './values.js';

type Lacking<Needed, Given> = {
  [Name in keyof Needed]: Given extends Pick<Needed, Name> ? never : Name & string;
}[keyof Needed];

type RouteFault<Class, Pattern extends string> =
  IsAny<Class> extends true
    ? never
    : Class extends new (options: Open) => { readonly '~expects': infer Expected }
      ? Params<Pattern> extends NeededBy<Expected>
        ? never
        : `The route at "${Pattern}" needs the param "${Lacking<NeededBy<Expected>, Params<Pattern>>}"`
      : never;

type ClassIn<Loaded> = Loaded extends { default: infer Class } ? Class : Loaded;

type DefinitionFault<Definition, Pattern extends string> =
  IsAny<Definition> extends true
    ? never
    : Definition extends NewableFunction
      ? RouteFault<Definition, Pattern>
      : | (Definition extends { route: infer Class } ? RouteFault<Class, Pattern> : never)
        | (Definition extends { load: () => PromiseLike<infer Loaded> }
            ? RouteFault<ClassIn<Loaded>, Pattern>
            : never)
        | (Definition extends { children: infer Children }
            ? Faults<TableIn<Children>, `${Pattern}/`>
            : never)
        | (Definition extends { redirect: { name: infer Name extends string } }
            ? NameFault<Name>
            : never)
        | (Definition extends { meta: infer Own }
            ? MetaFault<Exclude<keyof Own, keyof Meta>>
            : never);

type NameFault<Name extends string> = string extends Name
  ? never
  : Name extends KnownName
    ? never
    : `"${Name}" is not the name of a registered route`;

type MetaFault<Key> = string extends Key ? never : `"${Key & string}" is not a registered meta key`;

type Faults<Table, Prefix extends string = ''> = string extends keyof Table
  ? never
  : {
      [Key in keyof Table]: DefinitionFault<Table[Key], `${Prefix}${Key & (string | number)}`>;
    }[keyof Table];

/**
 * `unknown` for a correct table. Otherwise it requires a `mistake` property whose type is the error
 * messages, so that the compiler prints them when it reports the property as missing.
 */
type Verdict<Table> = [Faults<Table>] extends [never]
  ? unknown
  : { readonly mistake: Faults<Table> };

type PlainRoute = new (options: Open) => object & { '~expects'?: never };

interface PlainDefinition extends DefinitionObject {
  /** Stops a class from being accepted as a definition object: every function has an `apply`. */
  apply?: never;
  route?: PlainRoute | PlainHandler;
  load?: () => PromiseLike<PlainRoute | { default: PlainRoute }>;
  children?: PlainRoutes | (() => PromiseLike<PlainRoutes | { default: PlainRoutes }>);
}

interface PlainRoutes {
  readonly [pattern: string]: PlainRoute | PlainHandler | PlainDefinition;
}

/**
 * TypeScript cannot evaluate `Verdict` inside a generic function, where the table's type is a type
 * parameter. So a table is also accepted if it is a `Plain` one, whose routes declare no expected
 * params. That exception is off once the app declares routes or meta keys in `Register`.
 */
type Judged<Table, Plain> =
  | Verdict<Settled<Table extends () => infer Map ? Map : Table>>
  | ([Extract<keyof Register, 'meta'>, RoutesKey] extends [never, never] ? Plain : never);

export type SoundTable<Table> = Judged<Table, PlainRoutes>;

/**
 * The check for a router's options. It applies to the whole options object, because on `routes`
 * itself it would stop TypeScript 5.0 from inferring the route names.
 */
export type SoundOptions<Table> = Judged<Table, { routes?: Result<PlainRoutes> }>;
