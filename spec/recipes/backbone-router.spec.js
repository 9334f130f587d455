import Backbone from 'backbone';
import { Router } from 'backbone.vagus';
import { expect } from 'chai';
import { closeApps, describeInModes } from '../support/app.js';
import { next } from '../support/waiting.js';

/** An app written for Backbone.Router. Returns everything that it sees happen, in order. */
async function runApp(Base, mode) {
  const seen = [];
  const note =
    (what) =>
    (...args) =>
      void seen.push([what, ...args]);
  const AppRouter = Base.extend({
    routes: {
      a: 'home',
      'posts/:id(/:tab)': 'post',
      secret: 'secret',
      back: 'back',
      '*rest': note('rest'),
    },
    home: note('home'),
    post: note('post'),
    secret: note('secret'),
    initialize(options) {
      seen.push(['initialize', options]);
      this.route(/^page\/(\d+)$/, 'page', note('page'));
      this.route('moved', () => this.navigate('posts/9', { trigger: true, replace: true }));
    },
    route(pattern, ...rest) {
      seen.push(['adding', String(pattern)]);
      return Base.prototype.route.call(this, pattern, ...rest);
    },
    execute(callback, args, name) {
      if (name === 'secret') return false;
      return Base.prototype.execute.call(this, callback, args, name);
    },
  });

  const app = mode.prepare('a');
  const router = new AppRouter({ n: 1 });
  router.on('all', (event, ...args) => event.startsWith('route') && seen.push([event, ...args]));
  Backbone.history.on('route', (source, ...args) =>
    seen.push(['history', source === router, ...args]),
  );
  seen.push(['started', Backbone.history.start({ pushState: mode.pushState })]);

  router.routes = { late: note('late') };
  router._bindRoutes();
  for (const fragment of [
    '/posts/1?x=a%26b',
    '#posts/1/two',
    'posts/1/two',
    'page/3',
    'secret',
    'back',
    'moved',
    'late',
    'x/y',
  ]) {
    router.navigate(fragment, { trigger: true });
    seen.push(['at', app.url, Backbone.history.getFragment(), Backbone.history.fragment]);
  }
  router.navigate('silent');
  history.back();
  await next(router, 'route');
  seen.push(app.stack);
  router.destroy?.();
  await closeApps();
  return seen;
}

describeInModes('An app written for Backbone.Router', (mode) => {
  it('sees the same with only its import changed', async () => {
    const stock = await runApp(Backbone.Router, mode);
    expect(stock).to.deep.include(['post', '1', 'two', null]);
    expect(await runApp(Router, mode)).to.deep.equal(stock);
  });
});
