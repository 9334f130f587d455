import { Route, Router, type Params, type Target } from 'backbone.vagus';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

true satisfies Same<Params<'posts/:id(/:tab)'>, { id: string; tab: string | null }>;
true satisfies Same<Params<'a/:b?/*rest'>, { b: string | null; rest: string | null }>;
true satisfies Same<
  Params<'p?n=:n&q?=:q&id*=:ids#:part'>,
  { n: string; q: string | null; ids: string[]; part: string }
>;

const routes = {
  '': { name: 'home', route: Route },
  'users/:id': {
    name: 'user',
    route: Route,
    children: { 'posts/:postId(/:tab)': { name: 'post', route: Route } },
  },
  about: 'showAbout',
} as const;

const byOption = new Router({ routes });
byOption.visit('any/fragment');
byOption.visit({ name: 'home' });
byOption.url({ name: 'showAbout' });
byOption.href({ name: 'post', params: { id: 1, postId: 'x' }, query: { page: 2 } });
// @ts-expect-error a wrong name
byOption.visit({ name: 'usr', params: { id: 1 } });
// @ts-expect-error a missing param
byOption.url({ name: 'user' });
// @ts-expect-error a missing param of the parent
byOption.href({ name: 'post', params: { postId: 1 } });
// @ts-expect-error a param that the route does not have
byOption.preload({ name: 'user', params: { id: 1, other: 2 } });

const inline = new Router({
  routes: { 'p/:id': { name: 'p', load: async () => ({ default: Route }) } },
});
inline.isActive({ name: 'p', params: { id: 1 } });
// @ts-expect-error a wrong name
inline.isActive({ name: 'q', params: { id: 1 } });

const Extended = Router.extend({
  routes: { 'p/:id': { name: 'p', route: Route } },
  open(id: number) {
    // @ts-expect-error a wrong name
    this.visit({ name: 'q', params: { id } });
    // @ts-expect-error a misspelt member
    this.vizit('p/1');
    return this.visit({ name: 'p', params: { id } });
  },
});
new Extended().open(1);
// @ts-expect-error a missing param
new Extended().visit({ name: 'p' });

class Declared extends Router {
  override routes = routes;

  open(id: number) {
    // @ts-expect-error a wrong name
    this.visit({ name: 'usr', params: { id } });
    // @ts-expect-error a missing param of the parent
    this.visit({ name: 'post', params: { postId: id } });
    // @ts-expect-error a misspelt member
    this.vizit('');
    return this.visit({ name: 'user', params: { id } });
  }
}
// @ts-expect-error a missing param
new Declared().url({ name: 'user' });

new Router().visit({ name: 'added-later', params: { any: 1 } });
({ name: 'user', params: { id: 1 } }) satisfies Target<typeof routes>;

// Any router can be handed to code that takes a plain one.
[byOption, inline, new Extended(), new Declared()] satisfies Router[];
