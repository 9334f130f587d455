// A Back button within the app.
import { outlets, Router, scroll, shell } from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';
import { expect } from 'chai';
import { afterSpec, describeInModes, fixture, track } from '../support/app.js';
import { page, pages } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const routes = () => ({ ...pages('a', 'b', 'c'), list: { name: 'list', route: page('LIST') } });

describeInModes('back()', (mode) => {
  it('knows whether the entry behind is of this app, also after a reload', async () => {
    const app = await mode.open({ routes: routes() });
    await app.router.visit('b', { replace: true });
    expect(app.router.canGoBack()).to.be.false;
    await app.visit('c');
    await app.restart({ routes: routes() });
    expect(app.router.canGoBack()).to.be.true;
    await app.back();
    expect(app.router.canGoBack()).to.be.false;
  });

  it('replaces the first entry by its fallback, and otherwise goes back', async () => {
    const app = await mode.open({ routes: routes() });
    expect((await app.router.back({ fallback: { name: 'list' } })).status).to.equal('completed');
    app.expectState('[list]', 'LIST');
    await app.visit('b');
    await app.router.back({ fallback: 'c' });
    app.expectState('[list] b', 'LIST');
  });

  it('travels to the nearest entry at a target, with its query and scroll', async () => {
    const tall = page('LIST', { show: () => fixture('<p style="height:4000px">') });
    const plugins = [outlets({ main: fixture('') }), scroll()];
    const app = await mode.open({
      routes: { ...routes(), list: { name: 'list', route: tall } },
      plugins,
    });
    await app.visit('list?page=1', 'list?page=2');
    scrollTo(0, 600);
    await app.visit('b', 'c');
    await app.router.back({ to: { name: 'list' } });
    app.expectState('a list?page=1 [list?page=2] b c', 'LIST');
    expect(scrollY).to.equal(600);
  });

  it('replaces the entry if no earlier one is at the target', async () => {
    const app = await mode.open({ routes: routes() });
    await app.visit('list?page=1', 'b');
    await app.router.back({ to: 'list?page=2', fallback: 'c' });
    app.expectState('a list?page=1 [c]', 'C');
    await app.router.back({ to: 'b' });
    app.expectState('a list?page=1 [b]', 'B');
  });

  it('asks the guards, either way', async () => {
    const app = await mode.open({
      routes: { ...routes(), form: page('FORM', { preventNavigation: true }) },
    });
    await app.visit('b', 'form');
    for (const to of ['a', 'c']) expect((await app.router.back({ to })).status).to.equal('blocked');
    app.expectState('a b [form]', 'FORM');
  });

  for (const options of [{ fallback: 'c' }, { to: 'list' }]) {
    for (const moment of ['the browser moves', 'the earlier page loads']) {
      it(`takes a second ${JSON.stringify(options)} for a double tap, while ${moment}`, async () => {
        let answer;
        const list = page('LIST', { fetch: () => answer });
        const app = await mode.open({ routes: { ...routes(), list } });
        await app.visit('list', 'b');
        answer = deferred();
        const first = app.router.back(options);
        if (moment.endsWith('loads')) await quiet();
        expect((await app.router.back(options)).status).to.equal('unchanged');
        answer.resolve();
        expect((await first).status).to.equal('completed');
        app.expectState('a [list] b', 'LIST');
        await app.router.back({ fallback: 'c' });
        app.expectState('[a] list b', 'A');
      });
    }
  }

  it('may be called by the earlier page itself, to be skipped', async () => {
    let isGone = false;
    const back = () => app.router.back({ fallback: 'c' });
    const list = page('LIST', { fetch: () => isGone && back() });
    const app = await mode.open({ routes: { ...routes(), list } });
    await app.visit('list', 'b');
    isGone = true;
    await back();
    await quiet();
    app.expectState('[a] list b', 'A');
  });

  it("reaches a module's route under a shell, and refuses an unknown name at once", async () => {
    const app = await mode.open({ routes: pages('a'), plugins: [shell()] });
    track(new Router({ routes: routes() }));
    await app.visit('list', 'b');
    expect(() => app.router.back({ fallback: { name: 'nope' } })).to.throw(
      'No route is named "nope"',
    );
    await app.router.back({ to: { name: 'list' } });
    app.expectState('a [list] b', 'LIST');
  });
});

describe('back(), on memory history,', () => {
  it('finds a target, and else falls back', async () => {
    const router = track(new Router({ routes: routes() }));
    const memory = startMemoryHistory({ url: '/list?page=3' });
    afterSpec(memory.stop);
    for (const fragment of ['a', 'b']) await router.visit(fragment);
    await router.back({ to: 'list' });
    expect([memory.index, router.canGoBack()]).to.deep.equal([0, false]);
    await router.back({ fallback: 'c' });
    expect(memory.entries).to.deep.equal(['/c', '/a', '/b']);
  });
});
