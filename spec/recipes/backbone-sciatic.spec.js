import Backbone from 'backbone';
import Sciatic from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, shown } from '../support/pages.js';
import { deferred, next } from '../support/waiting.js';

describeInModes('An app written for backbone.sciatic', ({ open }) => {
  it('runs with only its import changed', async () => {
    const session = { user: null };
    const Post = Sciatic.Route.extend({
      filters: [
        {
          before() {
            if (!session.user) this.navigate('login', { trigger: true });
          },
        },
      ],
      fetch: (data) => Promise.resolve().then(() => (data.post = `post ${data.params.id}`)),
      show: ({ post, query }) => log.push(`${post} in ${query.lang}`),
      exit: () => log.push('post closed'),
    });
    const AppRouter = Sciatic.Router.extend({
      routes: { login: page('LOGIN'), 'posts/:id': Post },
    });
    const app = await open(new AppRouter(), 'posts/1');
    app.expectState('[login]', 'LOGIN');

    session.user = 'admin';
    for (const fragment of ['posts/2?lang=de', 'login']) {
      await next(app.router.navigate(fragment, { trigger: true }), 'navigate');
    }
    expect(log).to.include.members(['post 2 in de', 'post closed']);
  });
});

describe('Unit tests written for backbone.sciatic, with no history started,', () => {
  const createRouter = () => track(new Sciatic.Router());

  it('can stub Backbone.history.navigate, and assign a guarded route', async () => {
    const navigate = sinon.stub(Backbone.history, 'navigate');
    const router = createRouter();
    router.navigate('foo', { bar: 'baz' });
    router.currentRoute = { preventNavigation: true };
    const blocked = next(router, 'blocked');
    router.navigate('other');
    expect(navigate.args).to.deep.equal([['foo', { bar: 'baz' }]]);
    await (await blocked).retry();
    expect(navigate.callCount).to.equal(2);
  });

  it('can give a route a stand-in router', () => {
    const router = { navigate: sinon.spy() };
    const route = new Sciatic.Route({ router });
    expect(route.navigate('foo', { trigger: true }).bail()).to.equal(route);
    expect(router.navigate.args).to.deep.equal([['foo', { trigger: true }]]);
  });

  it('can call onNavigate', async () => {
    const router = createRouter();
    router.currentRoute = { exit: () => log.push('old exit') };
    const values = { params: { id: 1 }, query: { x: 2 }, uriFragment: 'p/1' };
    const first = router.onNavigate({ linked: page('SLOW', { fetch: deferred }) });
    const second = router.onNavigate({ linked: page('P'), ...values });
    expect(await Promise.all([first, second])).to.have.members([router, router]);
    expect(log).to.deep.equal(['P fetch', 'old exit', 'P show']);
    expect([shown.data, router.currentRoute]).to.deep.equal([values, shown.route]);
    expect(() => router.onNavigate({})).to.throw('needs a Route class');
  });

  it('can call error', () => {
    const router = createRouter();
    expect(router.error('boom')).to.equal(router);
    expect(takeErrors()).to.deep.equal(['boom']);
  });
});
