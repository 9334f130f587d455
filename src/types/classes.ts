// The types of the `Route` and `Router` constructors: what `new`, `class … extends` and `.extend()`
// produce from them.
import type { RouteHooks, Routes } from './definitions.js';
import type { Expectations, RouteDataOf } from './expectations.js';
import type { Added, Given } from './members.js';
import type { SoundOptions } from './mounting.js';
import type { RouteData } from './navigation.js';
import type { LaterRouteMembers, Route, RouteOptions, RouteSettings, TypedRoute } from './route.js';
import type { LaterMembers, Router, RouterOptions, RouterSettings } from './router.js';
import type { Settled } from './targets.js';
import type { Bag, Open, Result } from './values.js';

interface Subclass<Instance> {
  prototype: Instance;
  __super__: Open;
}

type RouteMembersGiven<Members, Instance, Data, Own> = Given<Members> &
  Partial<RouteHooks<Data> & Pick<Route, 'initialize'>> &
  RouteSettings<Instance & Bag, Data> &
  ThisType<Instance & Added<Members> & Omit<LaterRouteMembers, keyof Members | keyof Own>>;

/** The type of the `Route` class. `Own` holds the members that `.extend()` calls have added. */
export interface RouteConstructor<Own = unknown> extends Subclass<Route & Own> {
  new (options?: Partial<RouteOptions>): Route & Own;
  new <Expected extends Expectations>(options?: Partial<RouteOptions>): TypedRoute<Expected> & Own;
  // The first signature is repeated, because `InstanceType<typeof Route>` uses the last one.
  new (options?: Partial<RouteOptions>): Route & Own;
  /**
   * Declares the params, query and data that a route made with `.extend()` expects:
   * `Route.expects<{ pattern: 'posts/:id' }>().extend({ … })`. It only affects types: at run time,
   * `expects()` returns the class that it is called on.
   */
  expects<Expected extends Expectations>(): TypedRouteConstructor<Expected, Own>;
  extend<Members, Statics = unknown>(
    members?: RouteMembersGiven<Members, Route & Own, RouteData, Own>,
    statics?: Statics,
  ): Settled<RouteConstructor<Own & Added<Members>> & Statics>;
}

export interface TypedRouteConstructor<Expected, Own> extends Subclass<TypedRoute<Expected> & Own> {
  new (options?: Partial<RouteOptions>): TypedRoute<Expected> & Own;
  extend<Members, Statics = unknown>(
    members?: RouteMembersGiven<Members, TypedRoute<Expected> & Own, RouteDataOf<Expected>, Own> &
      Pick<TypedRoute<Expected>, 'skeleton'>,
    statics?: Statics,
  ): Settled<TypedRouteConstructor<Expected, Own & Added<Members>> & Statics>;
}

type AnyTable = Result<Routes>;

type TableOr<Table, Inherited> = AnyTable extends Table ? Inherited : Table;

type RouterWith<Table, Own> = Router<Table> & Own & Omit<LaterMembers, keyof Own>;

/**
 * The type of the `Router` class. `Own` holds the members that `.extend()` calls have added, and
 * `Inherited` is the type of the `routes` that they were given.
 */
export interface RouterConstructor<Own = unknown, Inherited = unknown> extends Subclass<
  Router<Inherited> & Own
> {
  // `new Router()` uses the first signature, which adds `LaterMembers` (`refresh` etc.). A subclass
  // may have its own members of those names, so `class … extends Router` must use the second.
  // `NeverGiven` is there only to give the first signature two type parameters, which rules it out
  // for `extends Router` and `extends Router<Table>`.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  new <const Table extends AnyTable, NeverGiven>(
    options?: RouterOptions<Table> & SoundOptions<Table>,
  ): RouterWith<TableOr<Table, Inherited>, Own>;
  new <const Table extends AnyTable = AnyTable>(
    options?: RouterOptions<Table> & SoundOptions<Table>,
  ): Router<TableOr<Table, Inherited>> & Own;
  Route: RouteConstructor;
  extend<Members, const Table extends AnyTable = AnyTable, Statics = unknown>(
    members?: Given<Members> & { routes?: Table } & SoundOptions<Table> &
      RouterSettings<Router & Bag> &
      Partial<Pick<Router, 'error' | 'onNavigate'>> &
      ThisType<RouterWith<TableOr<Table, Inherited>, Own & Added<Members>>>,
    statics?: Statics,
  ): RouterConstructor<Own & Added<Members>, TableOr<Table, Inherited>> & Statics;
}
