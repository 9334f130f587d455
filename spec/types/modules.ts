// An app whose modules each register their own routes.
import { Route, Router, shell, type Target } from 'backbone.vagus';
import { z } from 'zod';

declare module 'backbone.vagus' {
  interface Register {
    'routes/shop': typeof shopRoutes;
  }
}

const CartRoute = Route.extend({
  fetch({ transition }) {
    transition.redirect({ name: 'post', params: { id: 1 } });
    // @ts-expect-error a name that no module has
    transition.redirect({ name: 'psot' });
  },
});

const shopRoutes = {
  cart: { name: 'cart', route: CartRoute },
  search: { name: 'search', route: Route, query: z.object({ q: z.string() }) },
  news: { redirect: { name: 'posts' } },
} as const;

declare module 'backbone.vagus' {
  interface Register {
    'routes/blog': typeof blogRoutes;
    'routes/legacy': 'invoice' | 'help';
  }
}

const blogRoutes = {
  posts: { name: 'posts', route: Route, children: { ':id': { name: 'post', route: Route } } },
} as const;

const app = new Router({
  routes: { '': { name: 'home', route: Route } },
  statusRoutes: { 404: Route, '*': Route },
  plugins: [shell()],
});
const shop = new Router({ routes: shopRoutes });
const plain: Router = app.addRoutes(blogRoutes);

app.visit({ name: 'home' });
app.visit({ name: 'cart' });
shop.visit({ name: 'post', params: { id: 1 } });
plain.href({ name: 'search', query: { q: 'a' } });
plain.visit({ name: 'invoice', params: { any: 1 }, query: { any: 1 }, hash: 'top' });
({ name: 'help' }) satisfies Target;

// @ts-expect-error a name that no module has
plain.visit({ name: 'crat' });
// @ts-expect-error the same on a router with a table of its own
app.visit({ name: 'crat' });
// @ts-expect-error the same in a target
({ name: 'invoices' }) satisfies Target;
// @ts-expect-error a missing param of another module's route
shop.visit({ name: 'post' });
// @ts-expect-error a key that the route's schema lacks
plain.href({ name: 'search', query: { query: 'a' } });
// @ts-expect-error a table that is named stands for itself alone
({ name: 'posts' }) satisfies Target<typeof shopRoutes>;

new Router({ routes: { old: { redirect: { name: 'help' } } } });
// @ts-expect-error a redirect to a name that no module has
new Router({ routes: { old: { redirect: { name: 'hlep' } } } });
