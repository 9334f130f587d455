// An app with a main table, and a module whose names are not known.
import { Route, Router, type Routes } from 'backbone.vagus';

declare module 'backbone.vagus' {
  interface Register {
    routes: typeof routes;
    'routes/extensions': Routes;
  }
}

const routes = { 'posts/:id': { name: 'post', route: Route } } as const;
const router: Router = new Router({ routes });

router.visit({ name: 'post', params: { id: 1 } });
router.visit({ name: 'anything' });
// @ts-expect-error a name that is known is still checked
router.visit({ name: 'post' });
// @ts-expect-error the same on a module's router
new Router({ routes: { cart: { name: 'cart', route: Route } } }).visit({ name: 'post' });
