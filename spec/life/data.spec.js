// Each level shows its own data, in whatever order the answers come.
import { expect } from 'chai';
import $ from 'jquery';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping, takeLine, viewOf } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { createServer } from '../support/requests.js';
import { deferred, quiet } from '../support/waiting.js';

describeInModes("A parent's data", (mode) => {
  let server;
  beforeEach(() => (server = createServer()));

  const showing = (name, key, members) =>
    living(name, {
      show: (data) => viewOf(`<h1>${data[key]}</h1><div data-outlet></div>`),
      ...members,
    });
  const User = (members) =>
    showing('USER', 'user', {
      fetch: (data) => server.get(`user${data.params.id}`).done((it) => (data.user = it)),
      ...members,
    });
  const open = (children, { parent, at, ...options } = {}) =>
    openKeeping(mode, {
      routes: {
        a: living('A'),
        login: living('LOGIN'),
        'u/:id': { route: User(parent), children },
      },
      at,
      ...options,
    });

  describe('is told from that of its child', () => {
    const Post = (members) =>
      showing('POST', 'post', {
        async fetch(data) {
          const post = await server.get(`post${data.params.post}`);
          data.post = this.routeData.post ?? post;
        },
        ...members,
      });

    for (const order of [
      ['post1', 'user1'],
      ['user1', 'post1'],
    ]) {
      it(`if ${order[0]} is answered first`, async () => {
        const app = await open({ 'p/:post': Post() }, { at: 'u/1/p/1' });
        await server.answer(...order);
        expect(app.inSight()).to.equal('user1 post1');
        for (const post of [2, 3]) {
          app.router.visit(`u/1/p/${post}`);
          await server.answer(`post${post}`);
          expect(app.inSight()).to.equal(`user1 post${post}`);
        }
        expect(app.router.currentRoute.routeData.user).to.equal('user1');
      });
    }

    it('if a preload has fetched both', async () => {
      const preload = true;
      const app = await open({ 'p/:post': Post({ preload }) }, { parent: { preload } });
      app.router.preload('u/1/p/1');
      await server.answer('post1', 'user1');
      await app.visit('u/1/p/1');
      app.router.visit('u/1/p/2');
      await server.answer('post2');
      expect(app.inSight()).to.equal('user1 post2');
    });

    it('if the child answers first in a refresh', async () => {
      const app = await open({ 'p/:post': Post() }, { at: 'u/1/p/1' });
      await server.answer('user1', 'post1');
      app.router.refresh();
      await server.answer('post1', 'user1');
      app.router.visit('u/1/p/2');
      await server.answer('post2');
      expect(app.inSight()).to.equal('user1 post2');
      expect(app.router.currentRoute.routeData.user).to.equal('user1 #2');
    });

    it("if the child's filter has written before the parent's fetch began", async () => {
      const before = (data) => void (data.draft ??= `draft${data.params.post}`);
      const Draft = showing('DRAFT', 'draft', { filters: [{ before }] });
      const app = await open({ 'p/:post': Draft }, { at: 'u/1/p/1' });
      await server.answer('user1');
      await app.visit('u/1/p/2');
      expect(app.inSight()).to.equal('user1 draft2');
    });

    it('and from that of a middle level', async () => {
      const children = { 'p/:post': { route: Post(), children: { x: showing('X', 'post') } } };
      const app = await open(children, { at: 'u/1/p/1/x' });
      await server.answer('post1', 'user1');
      app.router.visit('u/1/p/2/x');
      await server.answer('post2');
      expect(app.inSight()).to.equal('user1 post2 post2');
    });
  });

  it('stays as it was if a refresh fails after the parent has written', async () => {
    const fetch = (data) =>
      $.when(
        server.get('user').done((it) => (data.user = it)),
        server.get('rights'),
      );
    const children = { x: living('X'), y: showing('Y', 'user') };
    const app = await open(children, { at: 'u/1/x', parent: { fetch } });
    await server.answer('rights', 'user');
    app.router.refresh({ background: true });
    await server.answer('user');
    await server.fail('rights', 500);
    await app.visit('u/1/y');
    expect(app.inSight()).to.equal('user user');
  });

  it("leaves a parent's own member named ready alone", async () => {
    const app = await open({ x: living('X') }, { at: 'u/1/x', parent: { ready: 'own' } });
    await server.answer('user1');
    expect(app.router.currentRoute.parent.ready).to.equal('own');
  });

  it('is the very same object in all hooks of a page without children', async () => {
    const seen = new Set();
    const note = (data) => void seen.add(data);
    const filters = [{ before: note, after: note }];
    const A = living('A', { filters, fetch: note, show: note });
    const app = await openKeeping(mode, { routes: { a: A }, filters });
    expect([...seen]).to.have.ordered.members([app.router.currentRoute.routeData]);
  });

  describe("in a child's before filter", () => {
    const Tab = (members) =>
      living('TAB', {
        filters: [
          {
            async before(data) {
              log.push(`saw ${await this.parent.ready} and ${data.user}`);
              if (data.user === 'user2') data.transition.redirect('login');
            },
          },
        ],
        ...members,
      });

    it('is there on a deep link, and is fetched once', async () => {
      const app = await open({ tab: Tab() }, { at: 'u/1/tab' });
      await server.answer('user1');
      expect(takeLine()).to.equal('saw user1 and user1, TAB fetch, USER show, TAB show');
      expect([app.inSight(), server.asked()]).to.deep.equal(['user1 TAB', ['user1']]);
    });

    it('is the new data in a refresh, fetched once', async () => {
      const app = await open({ tab: Tab() }, { at: 'u/1/tab' });
      await server.answer('user1');
      takeLine();
      app.router.refresh();
      await server.answer('user1');
      expect(takeLine()).to.equal(
        'USER fetch, saw user1 #2 and user1 #2, TAB fetch, USER refresh, TAB refresh',
      );
      await app.router.currentRoute.refresh();
      expect(server.asked()).to.have.length(2);
    });

    it('fails a refresh with the parent, after one request', async () => {
      const app = await open({ tab: Tab() }, { at: 'u/1/tab' });
      await server.answer('user1');
      const outcome = app.router.refresh({ background: true });
      await server.fail('user1', 500);
      expect([(await outcome).status, server.asked().length]).to.deep.equal(['failed', 2]);
    });

    it('lets the filter redirect, with neither level shown', async () => {
      const app = await open({ tab: Tab() });
      app.router.visit('u/2/tab');
      await server.answer('user2');
      app.expectState('a [login]', 'LOGIN');
      expect(log.join()).not.to.match(/USER show|TAB/);
    });

    it("is not fetched before the parent's own filters have passed", async () => {
      const check = deferred();
      const parent = { filters: [{ before: () => check }] };
      const app = await open({ tab: Tab() }, { parent });
      app.router.visit('u/1/tab');
      await quiet();
      expect(server.asked()).to.be.empty;
      check.resolve();
      await server.answer('user1');
      expect(app.inSight()).to.equal('user1 TAB');
    });

    it("fails as the parent's error", async () => {
      const error = (name) => (reason) => viewOf(`<h1>${name} ${reason.status}</h1>`);
      const children = { tab: Tab({ error: error('tab') }) };
      const app = await open(children, { at: 'u/1/tab', parent: { error: error('user') } });
      await server.fail('user1', 500);
      expect(app.inSight()).to.equal('user 500');
    });

    it('is aborted when the user goes elsewhere', async () => {
      const app = await open({ tab: Tab() });
      const outcome = app.router.visit('u/1/tab');
      await quiet();
      expect(server.open()).to.deep.equal(['user1']);
      await app.visit('login');
      expect([(await outcome).status, server.open()]).to.deep.equal(['cancelled', []]);
    });

    it('is not fetched with a query that a schema has refused', async () => {
      const query = () => {
        throw new Error('bad');
      };
      const app = await open({ tab: { route: Tab(), query } });
      const { status, error } = await app.router.visit('u/1/tab');
      expect([status, error.status, server.asked()]).to.deep.equal(['failed', 400, []]);
      expect(takeErrors()).to.deep.equal([error]);
    });

    for (const preload of [true, false]) {
      it(`is ${preload ? '' : 'not '}preloaded, if the parent has preload: ${preload}`, async () => {
        const app = await open({ tab: Tab({ preload: true }) }, { parent: { preload } });
        app.router.preload('u/1/tab');
        await quiet();
        expect(server.asked()).to.have.length(preload ? 1 : 0);
        app.router.visit('u/1/tab');
        await server.answer('user1');
        expect([app.inSight(), server.asked()]).to.deep.equal(['user1 TAB', ['user1']]);
      });
    }
  });

  describe('after a refresh that has come to nothing', () => {
    const Waits = showing('WAITS', 'seen', {
      async fetch(data) {
        data.seen = await this.parent.ready;
      },
    });
    async function returnToKept() {
      const children = { x: living('X', { keep: true }), waits: Waits };
      const app = await open(children, { at: 'u/1/x', parent: { keep: true } });
      await server.answer('user1');
      await app.visit('a');
      await app.back();
      expect(server.open()).to.deep.equal(['user1']);
      return app;
    }

    it('serves a tab of a kept page that was left during its refresh', async () => {
      const app = await returnToKept();
      await app.visit('a');
      expect((await app.router.visit('u/1/waits')).status).to.equal('completed');
      expect(app.inSight()).to.equal('user1 user1');
    });

    it('serves a tab that overtakes the refresh, and is fetched after it', async () => {
      const app = await returnToKept();
      await app.visit('u/1/waits');
      expect(app.inSight()).to.equal('user1 user1');
      await server.answer('user1');
      expect(await app.router.currentRoute.parent.ready).to.equal('user1 #3');
    });

    it('serves a tab after a lost connection', async () => {
      const app = await returnToKept();
      await server.fail('user1', 0);
      await app.visit('u/1/waits');
      expect([app.inSight(), server.open()]).to.deep.equal(['user1 user1', []]);
    });
  });
});
