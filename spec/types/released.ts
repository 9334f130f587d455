// What compiled against the first release, and so has to go on compiling.
import {
  Route,
  Router,
  type Definition,
  type RouteData,
  type RouterOptions,
  type Routes,
  type Target,
} from 'backbone.vagus';
import { z } from 'zod';

class OwnNames extends Route {
  declare router: OwnRouter;
  outlet = document.body;
  skeleton = 3;
  title() {
    return 'A method';
  }
  preventNavigation() {
    return false;
  }
  preload() {}
  refresh(force: boolean) {
    return force;
  }
  override show(data: RouteData) {
    return data.anything;
  }
}

class OwnRouter extends Router {
  matched = false;
  constructor(options?: RouterOptions) {
    super(options);
  }
  refresh(id: number) {
    return id;
  }
}
new OwnNames() satisfies Route;
new OwnRouter({ routes: { a: OwnNames } }) satisfies Router;
new (Router.extend({ matched: 0, refresh: (id: number) => id }))().refresh(1).toFixed();
new (Route.extend({ refresh: 'text', skeleton: 1 }))().refresh.toUpperCase();

export const withTable = <Table extends Routes>(routes: Table) => new Router({ routes });
export const withClass = <Class extends typeof Route>(a: Class) =>
  new Router({ routes: { a, b: { route: a } } });
export const withDefinition = (path: string, it: Definition) =>
  new Router({ routes: { [path]: it } });
export const addTo = <Table extends Routes>(router: Router, routes: Table) =>
  router.addRoutes(routes);
export const goTo = <Name extends string>(router: Router, name: Name) => router.visit({ name });
export const leave = ({ transition }: RouteData, to: Target) => transition.redirect(to);

const table = { 'p/:id': { name: 'p', route: Route } } as const;
class WithTable extends Router<typeof table> {}
new WithTable({ routes: table }).visit({ name: 'p', params: { id: 1 } });
new Router<typeof table>({ routes: table }).visit({ name: 'p', params: { id: 1 } } as Target<
  typeof table
>);
new Router({
  routes: { a: { name: 'a', route: Route, query: z.object({ page: z.string() }) } },
}).visit({ name: 'a', query: { campaign: 'x' } });
new Router({ routes: () => table }).visit({ name: 'p', params: { id: 1 } });
// @ts-expect-error a wrong name, in a table that a method returns
new Router({ routes: () => table }).visit({ name: 'q' });
new Router({
  routes: {
    'a/:id': (id) => id,
    b: { redirect: ({ query }) => ({ name: 'p', query }), meta: { any: 1 } },
    c: { element: 'x-y', query: (raw) => raw.q },
  },
  context: () => ({ any: 1 }),
});
export let instance: InstanceType<typeof Route> = new OwnNames();
instance = new Route();
export let app: InstanceType<typeof Router> = new OwnRouter();
app = new Router();

class OwnSignal extends Route {
  signal = 'green';
}
new OwnSignal().signal.toUpperCase();
class TypedOwnSignal extends Route<object> {
  signal(times: number) {
    return times;
  }
}
new TypedOwnSignal().signal(1).toFixed();
Route.extend({
  signal: 1,
  show() {
    return this.signal.toFixed();
  },
});
