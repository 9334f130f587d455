import Backbone from 'backbone';
import { Route } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import { takeWarnings, watchWarnings } from '../support/guard-rails.js';
import { drawn, openTab, texts } from '../support/panel.js';
import { describeOnOneOfEach } from './world.js';

describeOnOneOfEach('The devtools, about requests()', (createWorld) => {
  let world, server, get;
  beforeEach(() => ({ server, get } = world = createWorld()));
  watchWarnings();

  async function openWithout(routes) {
    const app = await world.mode.open({
      routes: { a() {}, b() {}, ...routes },
      plugins: [devtools()],
    });
    world.router = app.router;
    return app;
  }
  const warning = (page) =>
    `[vagus] An answer for route "${page}" has changed a model after that page was left. Add the requests() plugin, which drops such answers.`;

  it('list each read with its page, and whether it was dropped', async () => {
    const routes = { 'p/:id': (id) => void world.model(id).fetch() };
    await world.openOld(routes, { plugins: [devtools()] });
    await world.leaveDuring('p/1', '1');
    await world.go('p/2');
    await server.answer('2');
    get('3').then(null, () => {});
    openTab('Page');
    const listed = () => texts('[aria-label=Reads] li');
    await drawn(() => listed().length === 3);
    expect(listed()).to.eql([
      `${server.url('3')}, of no page: open`,
      `${server.url('2')}, of /p/2: answered`,
      `${server.url('1')}, of /p/1: dropped`,
    ]);
    await server.answer('3');
    expect(takeWarnings()).to.eql([]);
  });

  it("warn without the plugin, when the answer for a plain router's page changes a model", async () => {
    await openWithout();
    const success = () => world.collection('list').fetch();
    new Backbone.Router({ routes: { slow: () => world.model('one').fetch({ success }) } });
    await world.go('slow');
    await server.answer('one');
    expect(takeWarnings()).to.eql([]);
    await world.go('b');
    await server.answer('list');
    expect(takeWarnings())
      .to.have.length(1)
      .and.match(/slow.* has changed a model after/);
  });

  it('warn of a fetch that was overtaken, and of a route that has exited', async () => {
    const Slow = Route.extend({ fetch: async () => void (await world.model('one').fetch()) });
    const Shown = Route.extend({ show: () => void world.model('two').fetch() });
    await openWithout({ slow: Slow, shown: Shown });
    for (const fragment of ['slow', 'shown', 'b']) await world.go(fragment);
    for (const name of ['one', 'two']) await server.answer(name);
    expect(takeWarnings()).to.eql([warning('slow'), warning('shown')]);
  });

  it('do not warn of a save, of a filter, or of an answer that changes nothing', async () => {
    const show = () => {
      world.model('same').set('text', 'same').fetch();
      world.model('save').save();
    };
    const filters = [{ before: () => void world.model('session').fetch() }];
    const app = await openWithout({ slow: Route.extend({ show, filters }) });
    await app.visit('slow', 'b');
    for (const name of ['same', 'save', 'session']) await server.answer(name);
    expect(takeWarnings()).to.eql([]);
  });
});
