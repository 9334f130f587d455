// Lazy tables, sticky params, targets without a name, and Back.
import { keep, perUser, requests, Route, Router, shell, sticky } from 'backbone.vagus';

const admin = { 'users/:id': { name: 'user', route: Route } } as const;

const routes = {
  ':lang/home': { name: 'home', route: Route },
  ':lang/admin': { children: () => Promise.resolve({ default: admin }) },
} as const;

declare module 'backbone.vagus' {
  interface Register {
    routes: typeof routes;
    sticky: 'lang';
  }
}

const router = new Router({
  routes,
  plugins: [shell(), perUser(() => 7), keep({ max: 3 }), sticky({ params: ['lang'] })],
  filters: [{ before: ({ transition }) => transition.leave(new URL('https://login.invalid')) }],
});

router.visit({ name: 'home' });
router.visit({ name: 'user', params: { id: 7 } });
router.visit({ name: 'user', params: { id: 7, lang: 'fr' } });
// @ts-expect-error: `id` is not sticky
router.visit({ name: 'user', params: { lang: 'fr' } });
// @ts-expect-error: the lazy table has no such name
router.visit({ name: 'users' });

router.visit({ query: { page: 2 } });
router.href({ params: { id: 8 }, hash: 'top' });
router.setQuery(new URLSearchParams());
router.setQuery(new FormData());
// @ts-expect-error: it cannot read a number
router.setQuery(7);

router.canGoBack() satisfies boolean;
router.back({ to: { name: 'user', params: { id: 7 } }, fallback: { name: 'home' } });
// @ts-expect-error: no such name
router.back({ fallback: { name: 'nope' } });
// @ts-expect-error: it is `maxAge`
keep({ age: 1 });

/** These names were free, so an app may have used them. */
export class Own extends Router {
  canGoBack = 'mine';
  override back() {
    return super.back();
  }
}
export const Kept = Route.extend({ keep: 'in-place' });
export const Endless = Route.extend({ keep: { inPlace: true, staleAfter: Infinity } });

const { drop } = keep();
drop();
drop('users/7');
drop({ name: 'user', params: { id: 7 } });
// @ts-expect-error: no such name
drop({ name: 'nope' });

requests({ except: (url) => url.startsWith('/api/config') });
// @ts-expect-error It takes a function.
requests({ except: /config/ });
