// The reads of Route classes, together with nesting, refreshes, preloads and the other plugins.
import Backbone from 'backbone';
import { keep, outlets, perUser, Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import { fixture, track } from '../support/app.js';
import { describeOnOneOfEach } from './world.js';

describeOnOneOfEach('requests(), for a Route class', (createWorld) => {
  let world, server, log, draw, notes, get;
  beforeEach(() => ({ server, log, draw, notes, get } = world = createWorld()));

  /** A route whose hook begins a read and does not wait for it. */
  const reading = (hook, name, members) =>
    Route.extend({ [hook]: () => void get(name).then(notes(name)), ...members });

  const view = () => document.createElement('div');

  /** Its `load` fetches the rows of a query into one collection. */
  const listRoute = (members) => {
    const list = new Backbone.Collection().on('update', () => draw(list.pluck('text')));
    const load = ({ query }) => list.fetch({ url: server.url(`list?q=${query.q}`) });
    return Route.extend(members(load));
  };

  it('shows the rows of a quick query that follows a slow one', async () => {
    const List = listRoute((load) => ({
      async fetch(data) {
        await load(data);
      },
      update() {
        return this.refresh();
      },
    }));
    await world.openOurs({ list: List });
    await world.go('list?q=0');
    await server.answer('list?q=0');
    await world.go('list?q=slow');
    await server.arrived('list?q=slow');
    await world.go('list?q=quick');
    await server.answer('list?q=quick');
    await server.aborted('list?q=slow');
    expect(world.page).to.equal('list?q=quick');
  });

  const LISTS = {
    'show and update': (load) => ({ show: (it) => void load(it), update: (it) => void load(it) }),
    'fetch and a refresh': (load) => ({
      fetch: (it) => void load(it),
      update() {
        return this.refresh();
      },
    }),
  };
  for (const [name, members] of Object.entries(LISTS)) {
    it(`does so too if ${name} do not wait for the rows`, async () => {
      await world.openOurs({ list: listRoute(members) });
      for (const q of [1, 2]) {
        await world.go(`list?q=${q}`);
        await server.arrived(`list?q=${q}`);
      }
      await server.aborted('list?q=1');
      await world.go('list?q=3');
      await server.aborted('list?q=2');
      await server.answer('list?q=3');
      expect(world.page).to.equal('list?q=3');
    });
  }

  it('drops the read of an update when the next has another query', async () => {
    const Tabs = Route.extend({
      update: ({ query }) => void get(query.tab).then(notes(query.tab)),
    });
    const app = await world.openOurs({ tabs: Tabs });
    await app.visit('tabs', 'tabs?tab=one');
    await server.arrived('one');
    await app.visit('tabs?tab=two');
    await server.aborted('one');
    await server.answer('two');
    expect(log).to.eql(['two']);
  });

  it('shows the page at once if fetch does not wait, and drops that slow part on exit', async () => {
    await world.openOurs({ slow: reading('fetch', 'part', { show: () => draw('SLOW') }) });
    expect([(await world.router.visit('slow')).status, world.page]).to.eql(['completed', 'SLOW']);
    await world.leaveDuring('slow', 'part');
    expect(log).to.eql([]);
  });

  it('keeps a slow part through a change of query and through polls', async () => {
    let calls = 0;
    const fetch = () => {
      const name = `poll${++calls}`;
      get(name).then(notes(name));
    };
    const app = await world.openOurs({ slow: reading('show', 'part', { fetch, update() {} }) });
    await app.visit('slow');
    for (let count = 0; count < 2; count++) await world.router.refresh({ background: true });
    await app.visit('slow?sort=1');
    for (const name of ['part', 'poll1', 'poll2', 'poll3']) await server.answer(name);
    expect(log).to.eql(['part', 'poll1', 'poll2', 'poll3']);
  });

  it('drops the reads of a page that is never shown, whatever its fetch returns', async () => {
    const Slow = Route.extend({ fetch: () => get('one').then(notes('then'), notes('error')) });
    const Failing = Route.extend({ fetch: () => Promise.all([get('one'), get('two')]) });
    await world.openOurs({ slow: Slow, failing: Failing }, { error: notes('failed') });
    await world.leaveDuring('slow', 'one');
    await world.go('failing');
    await server.arrived('one');
    await server.answer('two', 500);
    await server.aborted('one');
    expect([world.page, log]).to.eql(['B', ['failed']]);
  });

  it('drops the read of a refresh that is overtaken, although its route stays', async () => {
    let calls = 0;
    const Parent = Route.extend({ fetch: async () => ++calls === 2 && (await get('one')) });
    const app = await world.openOurs({ p: { route: Parent, children: { x: Route } } });
    await app.visit('p');
    const outcome = world.router.refresh();
    await server.arrived('one');
    await app.visit('p/x');
    await server.aborted('one');
    expect((await outcome).status).to.equal('cancelled');
  });

  it("keeps a parent's reads through a change of child, and drops the child's", async () => {
    let updates = 0;
    const update = () => void (updates++ || get('update').then(notes('update')));
    const children = { x: reading('show', 'child'), y: Route, z: Route };
    const route = reading('fetch', 'parent', { update });
    const app = await world.openOurs({ p: { route, children } });
    await app.visit('p/x');
    await server.arrived('child');
    await app.visit('p/y', 'p/z');
    await server.aborted('child');
    for (const name of ['parent', 'update']) await server.answer(name);
    expect(log).to.eql(['parent', 'update']);
  });

  it("counts what a child reads after its parent's ready as the child's", async () => {
    const Child = Route.extend({
      async fetch() {
        await this.parent.ready;
        get('child').then(notes('child'));
      },
    });
    const route = Route.extend({ fetch: () => get('parent') });
    const app = await world.openOurs({ p: { route, children: { x: Child, y: Route } } });
    await world.go('p/x');
    await server.answer('parent');
    await server.arrived('child');
    await app.visit('p/y');
    await server.aborted('child');
    expect(log).to.eql([]);
  });

  it("counts what a view reads as it renders as its route's", async () => {
    const show = () => ({
      el: view(),
      render: () => void get('one').then(notes('one')),
      remove() {},
    });
    await world.openOurs(
      { slow: Route.extend({ show }) },
      { plugins: [outlets({ main: world.main })] },
    );
    await world.leaveDuring('slow', 'one');
    expect(log).to.eql([]);
  });

  it("leaves alone what filters, initialize, exit and the router's listeners read, though a page's answer set them off", async () => {
    const once = (name) => () => void (server.count(name) || get(name).then(notes(name)));
    const filters = [{ before: () => get('before').then(notes('before')), after: once('after') }];
    const First = Route.extend({
      async show() {
        await get('one');
        world.router.on('transition:start', once('start'));
        world.router.navigate('second', { trigger: true });
      },
      exit: once('exit'),
    });
    const Second = Route.extend({
      filters,
      initialize: once('initialize'),
      show: () => draw('SECOND'),
    });
    const app = await world.openOurs({ first: First, second: Second });
    await world.go('first');
    await server.answer('one');
    await server.answer('before');
    expect(world.page).to.equal('SECOND');
    await app.visit('b');
    for (const name of ['start', 'initialize', 'exit', 'after']) await server.answer(name);
    expect(log).to.eql(['before', 'start', 'initialize', 'exit', 'after']);
  });

  it('leaves alone the pages of routers that it does not serve, if one of its own leads there', async () => {
    const leadOn = (to) => () => world.router.navigate(to, { trigger: true });
    const read = () => void get('one').then(notes('one'));
    await world.openOurs({ x: leadOn('plain'), y: leadOn('other') });
    new Backbone.Router({ routes: { plain: read } });
    track(new Router({ routes: { other: Route.extend({ fetch: read }) } }));
    for (const fragment of ['x', 'y']) {
      await world.go(fragment);
      await server.answer('one');
    }
    expect(log).to.eql(['one', 'one']);
  });

  it('hands the read of a preload to its visit, and drops that of a preload that is not used', async () => {
    const Slow = Route.extend({
      preload: true,
      async fetch(data) {
        data.answer = await get(data.params.id);
      },
      show: ({ answer }) => draw(answer.text),
    });
    await world.openOurs({ 'p/:id': Slow });
    for (const id of [1, 2]) world.router.preload(`p/${id}`);
    await server.arrived('1', '2');
    await world.go('p/1');
    await server.answer('1');
    await server.aborted('2');
    expect([world.page, server.count('1')]).to.eql(['1', 1]);
  });

  for (const mode of ['screen', 'stack']) {
    it(`drops nothing of a page that ${mode === 'stack' ? 'the stack' : 'keep'} has, until that exits`, async () => {
      const show = () => {
        for (const name of ['one', 'two']) get(name).then(notes(name));
        return view();
      };
      const plugins = [outlets({ main: fixture('') }, { mode }), keep()];
      const routes = {
        slow: Route.extend({ keep: mode === 'screen', show }),
        next: Route.extend({ show: view }),
      };
      const app = await world.openOurs(routes, { plugins });
      await app.visit('slow', 'next');
      await server.answer('one');
      await server.arrived('two');
      world.router.destroy();
      await server.aborted('two');
      expect(log).to.eql(['one']);
    });
  }

  it("drops a plain handler's read in stack mode, also for a page that comes back without a hook", async () => {
    const plugins = [outlets({ main: fixture('') }, { mode: 'stack' }), keep()];
    const routes = {
      kept: Route.extend({ keep: true, show: view }),
      slow: () => void get('one').then(notes('one')),
    };
    const app = await world.openOurs(routes, { plugins });
    await app.visit('kept');
    await world.go('slow');
    await server.arrived('one');
    await app.visit('kept');
    await server.aborted('one');
    expect(log).to.eql([]);
  });

  it("drops the reads of the last user's page, though its route would have stayed", async () => {
    let user = 1;
    const route = Route.extend({
      show: () => void get(`of${user}`).then(({ text }) => draw(text)),
    });
    const routes = { p: { route, children: { x: Route } } };
    const app = await world.openOurs(routes, { plugins: [perUser(() => user)] });
    await app.visit('p');
    await server.arrived('of1');
    user = 2;
    await app.visit('p/x');
    await server.aborted('of1');
    await server.answer('of2');
    expect(world.page).to.equal('of2');
  });
});
