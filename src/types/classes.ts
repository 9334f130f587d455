// The two classes, with what `new`, `extends` and `.extend()` make of them.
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

/** `Own` is what `.extend()` has added. */
export interface RouteConstructor<Own = unknown> extends Subclass<Route & Own> {
  new (options?: Partial<RouteOptions>): Route & Own;
  new <Expected extends Expectations>(options?: Partial<RouteOptions>): TypedRoute<Expected> & Own;
  // Inference reads the last signature, as in `InstanceType<typeof Route>`.
  new (options?: Partial<RouteOptions>): Route & Own;
  /** The same class, typed with what its subclass expects: `Route.expects<{ … }>().extend({ … })`. */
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

/** `new` takes the first signature. `extends` can only take the second, as it gives at most one type argument. */
export interface RouterConstructor<Own = unknown, Inherited = unknown> extends Subclass<
  Router<Inherited> & Own
> {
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
