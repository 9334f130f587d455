import Backbone from 'backbone';
import { links, outlets, Route, Router, type Params, type RouteData } from 'backbone.vagus';
import * as v from 'valibot';
import { z } from 'zod';

const Base = Route.extend({
  count: 0,
  fetch(data) {
    data.transition.signal.throwIfAborted();
    // @ts-expect-error a misspelt member
    this.cuont++;
    // @ts-expect-error a misspelt member of the transition
    data.transition.signl.throwIfAborted();
    return this.count++;
  },
});

const Child = Base.extend({
  filters: [
    {
      before({ params }) {
        if (!params.id) this.navigate('', { trigger: true });
      },
    },
  ],
  show() {
    this.listenTo(this.router, 'navigate', () => this.count.toFixed());
    // @ts-expect-error a misspelt member
    this.bial();
    return new Backbone.View();
  },
});

class Declared extends Child {
  preventNavigation = false;

  override exit() {
    // @ts-expect-error a misspelt member
    this.cuont = 0;
  }
}

class Post extends Route {
  override fetch({ params }: RouteData<Params<'posts/:id'>>) {
    // @ts-expect-error a param that the pattern does not have
    void params.slug;
    return params.id.length;
  }
}

const router = new Router({
  routes: {
    zod: { route: Declared, query: z.object({ page: z.coerce.number() }) },
    valibot: { route: Post, query: v.object({ q: v.string() }) },
    plain: (id: string) => id,
  },
  plugins: [links(), outlets({ main: '#main' })],
});
router satisfies Backbone.Router;

// @ts-expect-error neither a function nor a schema
new Router({ routes: { a: { route: Route, params: 5 } } });
// @ts-expect-error a misspelt option
router.visit('', { replase: true });

const Guarded = Router.extend({
  routes: { 'p/:id': { name: 'p', route: Route.extend({ show: (data) => data.uriFragment }) } },
  failures: 0,
  filters: [
    {
      before({ uriFragment }) {
        this.navigate(uriFragment);
      },
    },
  ],
  error(error, data) {
    // @ts-expect-error a misspelt member
    this.failurs++;
    return [error, data?.uriFragment, this.failures++];
  },
  execute(callback: () => void) {
    callback();
  },
});
new Guarded().failures.toFixed();
// @ts-expect-error a wrong name
new Guarded().visit({ name: 'q' });
Route.extend({ own: 1 }, { kind: 'static' }).extend().extend({}).prototype.own.toFixed();

const WithHelper = Route.extend({
  label: 'post',
  describe(id: number) {
    return `${this.label} ${id}`;
  },
  show(data) {
    return this.describe(data.params.id);
  },
});
new WithHelper().describe(1);
// @ts-expect-error a member keeps its type
new WithHelper().label.toFixed();

Route.extend({
  preventNavigation(to, { signal }) {
    return signal.aborted || to?.uriFragment;
  },
  show() {
    this.signal satisfies AbortSignal;
    // @ts-expect-error it is a signal, and not its controller
    this.signal.abort();
  },
});

export class Polling extends Route<object> {
  override show() {
    addEventListener('focus', () => this.refresh({ background: true }), { signal: this.signal });
    void this.router.refresh({ background: true });
    // @ts-expect-error there is no such option
    void this.refresh({ quiet: true });
  }

  override preventNavigation(_to: unknown, { signal }: { signal: AbortSignal }) {
    return signal.aborted;
  }
}
