// The plugins of a shell, on the pages of other routers.
import Backbone from 'backbone';
import {
  announce,
  links,
  logger,
  outlets,
  pluginHooks,
  Router,
  scroll,
  shell,
} from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, fixture, track } from '../support/app.js';
import { log, page, takeLog } from '../support/pages.js';
import { next, quiet } from '../support/waiting.js';

const TALL = '<p style="height:4000px"></p>';

const viewed = (name, html = '', members) =>
  page(name, { show: () => fixture(`<h1>${name}</h1>${html}`), title: name, ...members });

describeInModes("A shell's plugins", (mode) => {
  let main, aside;
  beforeEach(() => ([main, aside] = fixture('<main></main><aside></aside>').children));

  const oldRouter = () =>
    new Backbone.Router({ routes: { old: () => (main.innerHTML = `<h1>OLD</h1>${TALL}`) } });

  for (const isFirst of [true, false]) {
    it(`work on every page, with shell() ${isFirst ? 'first' : 'last'}`, async () => {
      const others = [links(), outlets({ main }), scroll(), announce()];
      const plugins = isFirst ? [shell(), ...others] : [...others, shell()];
      const app = await mode.open({ routes: { a: viewed('A', TALL) }, plugins });
      oldRouter();
      track(new Router({ routes: { b: viewed('B', TALL) } }));

      for (const [path, heading] of [
        ['b', 'B'],
        ['old', 'OLD'],
        ['a', 'A'],
      ]) {
        scrollTo(0, 500);
        const end = next(app.router, 'transition:end');
        fixture(`<a href="${app.router.href(path)}"></a>`).firstChild.click();
        await end;
        expect([main.textContent, document.activeElement.textContent, scrollY]).to.eql([
          heading,
          heading,
          0,
        ]);
      }
      await app.back();
      expect([main.textContent, scrollY]).to.deep.equal(['OLD', 500]);
    });
  }

  it("give way to a module's own of the same kind", async () => {
    sinon.stub(console, 'log');
    const custom = (router) =>
      pluginHooks(router).listen({
        afterSwap: () => log.push('swap'),
        afterMove: () => log.push('move'),
      });
    const common = () => [announce(), logger(), scroll(), custom];
    const app = await mode.open({
      routes: { a: viewed('A') },
      plugins: [shell(), outlets({ main }), ...common()],
    });
    track(new Router({ routes: { b: viewed('B') }, plugins: [outlets({ aside }), ...common()] }));
    takeLog();
    console.log.resetHistory();
    await app.visit('b');

    const spoken = [...document.querySelectorAll('[aria-live]')].map((it) => it.textContent);
    expect([main.textContent, aside.textContent, spoken.join('')]).to.deep.equal(['', 'B', 'B']);
    expect([console.log.callCount, log.filter((it) => /^[a-z]/.test(it))]).to.eql([
      1,
      ['move', 'swap'],
    ]);
  });

  it('stack the pages of all routers', async () => {
    const plugins = [shell(), outlets({ main }, { mode: 'stack' })];
    const app = await mode.open({ routes: { a: viewed('A', '<input>') }, plugins });
    track(new Router({ routes: { b: viewed('B') } }));
    main.querySelector('input').value = 'draft';
    await app.visit('b');
    takeLog();
    await app.back();
    expect([log, main.querySelector('input').value]).to.deep.equal([['B exit'], 'draft']);
  });

  it("build a stacked page anew if a plain router's has drawn over it", async () => {
    const plugins = [shell(), outlets({ main }, { mode: 'stack' })];
    const app = await mode.open({ routes: { a: viewed('A') }, plugins });
    oldRouter();
    await app.visit('old');
    await app.back();
    expect([main.textContent, log.filter((it) => it === 'A exit').length]).to.deep.equal(['A', 1]);
  });

  it('are not needed for two routers that each scroll', async () => {
    const plugins = () => [outlets({ main }), scroll()];
    const app = await mode.open({ routes: { a: viewed('A', TALL) }, plugins: plugins() });
    track(new Router({ routes: { b: viewed('B', TALL) }, plugins: plugins() }));
    scrollTo(0, 700);
    await app.visit('b');
    expect(scrollY).to.equal(0);
    scrollTo(0, 300);
    await app.back();
    expect(scrollY).to.equal(700);
    await app.forward();
    await quiet();
    expect(scrollY).to.equal(300);
  });
});
