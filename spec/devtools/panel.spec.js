import Backbone from 'backbone';
import { outlets, Route, Router } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModesAndRoots, fixture, pushStateMode, track } from '../support/app.js';
import { drawn, find, openTab, texts, tryUrl } from '../support/panel.js';

const hosts = () => document.querySelectorAll('vagus-devtools');

describeInModesAndRoots('The devtools', (mode) => {
  const open = (routes, ...plugins) => mode.open({ routes, plugins: [devtools(), ...plugins] });

  it('list the routes of every router in order, and see new ones', async () => {
    new Backbone.Router({ routes: { 'old/:id': () => {} } }).route(/^x\d$/, () => {});
    class Shop extends Router {
      cart() {}
    }
    track(new Shop({ routes: { cart: 'cart' } }));
    const { router } = await open({
      '': { redirect: 'a' },
      a: { name: 'home', route: class Home extends Route {}, children: { b: { element: 'x-y' } } },
      c: { load: async () => Route },
    });
    openTab('Routes');
    expect(texts('tbody tr')).to.deep.equal([
      "1 '' redirect to /a Router 1",
      '2 a/b <x-y> Router 1',
      '3 a home parent Home Router 1',
      '4 c lazy route Router 1',
      '5 cart cart handler cart Shop',
      '6 /^x\\d$/ handler Backbone.Router',
      '7 old/:0 handler Backbone.Router',
    ]);
    router.route('new', Route.extend());
    await drawn(() => texts('tbody tr')[0] === '1 new route Router 1');
  });

  it('show the winner for a URL, its params and the routes that it shadows', async () => {
    new Backbone.Router({ routes: { 'p/:slug': () => {}, 'old/*path': () => {} } });
    await open({ '': Route, a: Route, 'p/:id': { route: Route, constraints: { id: /\d+/ } } });
    for (const text of ['p/7', mode.address('p/7'), location.origin + mode.address('p/7?x')]) {
      tryUrl(text);
      expect(texts('[role=status], dl')).to.deep.equal([
        'p/:id matches, and shadows 1 route.',
        'id "7"',
      ]);
      expect(texts('[aria-label=Shadowed] td:nth-child(2)')).to.deep.equal(['p/:0']);
    }
    for (const [text, ...said] of [
      ['old/x/y?z', 'old/*0 matches.', '0 "x/y"'],
      ['A/', 'a matches on the second try, which respells the URL.'],
      [location.origin + mode.root.slice(0, -1) + '?x', "'' matches."],
      ['100%', 'No route matches.'],
    ]) {
      tryUrl(text);
      expect(texts('[role=status], dl')).to.deep.equal(said);
    }
    openTab('Page');
    openTab('Routes');
    expect(find('input').value).to.equal('100%');
  });

  it('count a parent and the child at its URL as one route', async () => {
    const withDefault = { route: Route, children: { '': Route } };
    const app = await open({
      a: Route,
      'issues/new': Route,
      'issues/:id': { route: Route, children: { '': withDefault, activity: Route } },
      lazy: { route: Route, children: async () => ({ '(:tab)': Route }) },
    });
    const verdictOn = (text) => (tryUrl(text), texts('[role=status]')[0]);
    expect(verdictOn('issues/7')).to.equal('issues/:id matches.');
    expect(texts('h2')).to.deep.equal(['Winner', 'Params']);
    expect(verdictOn('issues/new')).to.equal('issues/new matches, and shadows 1 route.');
    expect(verdictOn('lazy')).to.match(/ matches\.$/);
    await app.visit('lazy');
    expect(verdictOn('lazy')).to.match(/ matches\.$/);
  });

  it('show the levels, entries, preloads and suspended pages', async () => {
    const Page = Route.extend({ show: () => document.createElement('p'), update() {} });
    const app = await open(
      {
        a: Page,
        'b/:id': { name: 'b', route: Page, children: { c: Page } },
        d: Page.extend({ preload: true }),
      },
      outlets({ main: fixture('') }, { mode: 'stack' }),
    );
    Page.prototype.outlet = 'main';
    await app.visit('b/1/c?tab=1', 'b/1/c?tab=2', 'd');
    await app.back();
    await app.router.preload('d');
    openTab('Page');
    expect(texts('h3')).to.deep.equal(['b/:id b', 'b/:id/c']);
    expect(texts('.card:last-child details li > div')).to.deep.equal(['id: "1"', 'tab: "2"']);
    expect(texts('[aria-current], [aria-current] + li').join()).to.match(/b\/1\/c\?tab=2,.*d$/);
    expect(texts('[aria-label=Preloads] li')).to.deep.equal(['/d']);
    expect(texts('[aria-label=Suspended] li')).to.deep.equal(['/a']);
  });

  it('show the page of a plain handler, and of none', async () => {
    new Backbone.Router({ routes: { 'old/:id': () => {} } });
    const app = await open({ 'p/:id': () => {} });
    openTab('Page');
    expect(find('#content').textContent).to.contain('No route is on screen');
    for (const [fragment, title] of [
      ['p/1?x=y', 'p/:id'],
      ['old/1?x=y', 'old/:0'],
    ]) {
      await app.visit(fragment);
      await drawn(() => texts('h3')[0] === title);
      expect(texts('details li > div').join()).to.match(/^\w+: "1",x: "y"$/);
    }
    app.router.navigate('p/2');
    openTab('Page');
    expect(texts('h3')).to.deep.equal(['old/:0']);
  });
});

describe("The devtools' view of route data", () => {
  async function show(value) {
    const a = Route.extend({ fetch: (data) => void (data.value = value), update() {} });
    const app = await pushStateMode.open({ routes: { a }, plugins: [devtools()] });
    openTab('Page');
    find('summary').click();
    return app;
  }
  const members = () => texts('details li > div, details details > summary');

  it('names each kind of value, and runs no getter', async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const value = {
      model: new Backbone.Model({ id: 1 }),
      list: new Backbone.Collection([{}, {}]),
      view: Object.assign(Object.create(Backbone.View.prototype), { cid: 'v' }),
      map: new Map([[1, 2]]),
      set: new Set(),
      bytes: new Uint8Array(1e6),
      bare: Object.create(null),
      node: document.body,
      date: new Date(0),
      error: new TypeError('planned'),
      run() {},
      never: new Date(NaN),
      big: 1n,
      none: null,
      proxy,
      get lazy() {
        throw new Error('A getter has run.');
      },
    };
    await show(Object.assign(value, { self: value }));
    expect(members()).to.deep.equal([
      'model: Model, 1 attribute',
      'list: Collection, 2 models',
      'view: View, 1 key',
      'map: Map, 1 pair',
      'set: Set, 0 items',
      'bytes: Array, 1,000,000 items',
      'bare: Object, 0 keys',
      'node: <body>',
      'date: 1970-01-01T00:00:00.000Z',
      'error: TypeError: planned',
      'run: function run',
      'never: Invalid Date',
      'big: 1',
      'none: null',
      'proxy: (unreadable)',
      'lazy: (getter)',
      'self: (circular)',
    ]);
  });

  it('shows a long list a hundred at a time, and cuts a long text', async () => {
    await show(Array(250).fill('x'.repeat(1e6)));
    for (const length of [100, 200]) {
      expect(members()).to.have.length(length);
      find('.more').click();
    }
    expect([members().length, find('.more')]).to.deep.equal([250, null]);
    expect(members()[0]).to.have.length.below(250);
  });

  it('keeps a branch open and focused through a refresh', async () => {
    const value = { count: 1 };
    const { router } = await show(value);
    find('summary').focus();
    value.count++;
    await router.refresh();
    await drawn(() => members()[0] === 'count: 2');
    expect(find('summary').getRootNode().activeElement).to.equal(find('summary'));
  });
});

describe("The devtools' panel", () => {
  it('is one for all routers, and goes with the last', async () => {
    const { navigate } = Backbone.history;
    const routers = ['a', 'b', 'c'].map((path) =>
      track(new Router({ routes: { [path]: Route }, plugins: [devtools()] })),
    );
    routers[1].destroy();
    routers[0].destroy();
    expect(hosts()).to.have.length(1);
    openTab('Routes');
    expect(texts('td:nth-child(2)')).to.deep.equal(['c']);
    routers[2].destroy();
    expect(hosts()).to.have.length(0);
    expect(Backbone.history.navigate).to.equal(navigate);
  });

  it('works with a router that has the names of our members for its own', async () => {
    const Own = Router.extend({ href: null, matched: null, location: null });
    await pushStateMode.open(new Own({ routes: { a: Route }, plugins: [devtools()] }));
    tryUrl('/a');
    expect(texts('[role=status]')).to.deep.equal(['a matches.']);
    openTab('Page');
    expect(texts('h3')).to.deep.equal(['a']);
  });

  it('takes the arrow keys and Escape, and leaves other keys to the browser', () => {
    track(new Router({ plugins: [devtools()] }));
    openTab('Routes');
    find('#Routes').focus();
    const focused = () => find('aside').getRootNode().activeElement;
    const press = (key, more) => {
      const event = new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true, ...more });
      focused().dispatchEvent(event);
      return `${focused().id}${event.defaultPrevented ? '' : ' untaken'}`;
    };
    expect([
      press('End'),
      press('ArrowRight'),
      press('a'),
      press('ArrowLeft', { altKey: true }),
      press('Escape'),
      press('Escape'),
    ]).to.deep.equal([
      'Page',
      'Routes',
      'Routes untaken',
      'Routes untaken',
      'toggle untaken',
      'toggle untaken',
    ]);
    expect(find('#panel').hidden).to.be.true;
  });

  it("leaves the app's wrappers of navigate in place, from before it and after", () => {
    const before = sinon.stub(Backbone.history, 'navigate');
    new Router({ plugins: [devtools()] }).destroy();
    expect(Backbone.history.navigate).to.equal(before);

    const router = new Router({ plugins: [devtools()] });
    const inner = Backbone.history.navigate;
    Backbone.history.navigate = (fragment) => inner(`${fragment}!`);
    router.destroy();
    Backbone.history.navigate('a');
    expect(before.args).to.deep.equal([['a!']]);
  });

  it('opens before history is started', () => {
    track(new Router({ plugins: [devtools()] }));
    for (const [tab, text] of [
      ['Routes', '0 routes'],
      ['Timeline', 'No navigation yet'],
      ['Page', 'No route is on'],
    ]) {
      openTab(tab);
      expect(find('#content').textContent).to.contain(text);
    }
  });
});
