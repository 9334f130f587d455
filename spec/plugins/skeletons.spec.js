import * as Marionette from 'backbone.marionette';
import { outlets, scroll, skeletons } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, fixture } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, shown, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const element = (html) => Object.assign(document.createElement('div'), { innerHTML: html });
const showing = (name, members, more = '') =>
  page(name, { show: () => element(`${name} ${more}`), ...members });

describeInModes('skeletons()', (mode) => {
  let clock, data, code, filter;

  async function open({ at, stack, options = { fallback: () => element('fallback') } } = {}) {
    [data, code, filter] = [deferred(), deferred(), deferred()];
    const root = fixture('<main></main><aside></aside>');
    const [main, modal] = root.children;
    const slow = { fetch: () => data, skeleton: ({ uriFragment }) => element(`(${uriFragment})`) };
    const Slow = showing('SLOW', slow);
    const routes = {
      a: showing('A', {}, '<input><p style="height:5000px"></p>'),
      b: showing('B'),
      slow: Slow,
      early: Slow.extend({ preload: true }),
      bare: showing('BARE', { fetch: () => data }),
      lazy: { load: () => code.then(() => Slow.extend({ filters: [{ before: () => filter }] })) },
      dialog: Slow.extend({ outlet: 'modal' }),
      bail: Slow.extend({
        fetch() {
          return data.then(() => this.bail());
        },
      }),
      broken: Slow.extend({ skeleton: throws('planned') }),
      p: {
        route: showing('P', {}, '<div data-outlet></div>'),
        children: { a: showing('A'), slow: Slow, lazy: { load: () => code.then(() => Slow) } },
      },
    };
    const map = { main: stack ? main : new Marionette.Region({ el: main }), modal };
    const plugins = [skeletons(options), scroll(), outlets(map, stack && { mode: 'stack' })];
    const app = await mode.open({ routes, plugins }, at);
    clock = sinon.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout'],
      shouldClearNativeTimers: true,
    });
    return Object.assign(app, {
      main,
      text: () => root.innerText.trim().replace(/\s+/g, ' '),
      async wait(ms) {
        await clock.tickAsync(ms);
        return this.text();
      },
    });
  }

  it('stands in after the delay, and stays long enough not to flash', async () => {
    const app = await open();
    app.router.visit('slow');
    expect([await app.wait(149), await app.wait(1)]).to.deep.equal(['A', '(slow)']);
    expect(app.main.getAttribute('aria-busy')).to.equal('true');
    data.resolve();
    expect([await app.wait(199), await app.wait(1)]).to.deep.equal(['(slow)', 'SLOW']);
    expect([app.main.hasAttribute('aria-busy'), app.main.children.length]).to.eql([false, 1]);
  });

  it('is not made for a quick page, a preload or a refresh', async () => {
    const fallback = sinon.spy();
    const app = await open({ options: { fallback } });
    app.router.preload('early');
    await app.wait(1000);
    await app.visit('b');
    shown.route.fetch = () => data;
    app.router.refresh();
    expect([await app.wait(1000), fallback.called]).to.deep.equal(['B', false]);
  });

  it('uses the fallback until the code is in and the filters have passed', async () => {
    const app = await open();
    app.router.visit('lazy');
    const seen = [await app.wait(1000)];
    for (const step of [code, filter, data]) {
      step.resolve();
      seen.push(await app.wait(1000));
    }
    expect(seen).to.deep.equal(['fallback', 'fallback', '(lazy)', 'SLOW']);
  });

  it('with no fallback, leaves the old page for a route without one', async () => {
    const app = await open({ options: { delay: 10 } });
    app.router.visit('bare');
    expect(await app.wait(1000)).to.equal('A');
    app.router.visit('slow');
    expect(await app.wait(10)).to.equal('(slow)');
  });

  it('serves a fetch that a preload has begun', async () => {
    const app = await open();
    app.router.preload('early');
    await app.wait(0);
    app.router.visit('early');
    expect(await app.wait(150)).to.equal('(early)');
  });

  it("stands in a child's outlet, or a modal's", async () => {
    const app = await open({ at: 'p/a' });
    const seen = [];
    for (const fragment of ['p/lazy', 'p/slow', 'dialog']) {
      app.router.visit(fragment);
      seen.push(await app.wait(1000));
    }
    expect(seen).to.deep.equal(['P fallback', 'P (p/slow)', 'P A (dialog)']);
  });

  it('brings the old view back as it was after a bail', async () => {
    const app = await open();
    const input = app.main.querySelector('input');
    // This comes first, as WebKit scrolls to a field that has the focus at its first layout.
    scrollTo(0, 2000);
    // Or else Firefox would scroll to it later, over our own scroll.
    input.focus({ preventScroll: true });
    app.router.visit('bail');
    await app.wait(1000);
    data.resolve();
    await quiet();
    expect([app.text(), scrollY, document.activeElement]).to.deep.equal(['A', 2000, input]);
    expect(log).not.to.include('A exit');
  });

  for (const stack of [undefined, true]) {
    it(`costs the old page nothing on Back${stack ? ', in stack mode' : ''}`, async () => {
      const app = await open({ stack });
      scrollTo(0, 2000);
      app.router.visit('slow');
      await app.wait(1000);
      data.resolve();
      expect(await app.wait(0)).to.equal('SLOW');
      await app.back();
      expect([app.text(), scrollY]).to.deep.equal(['A', 2000]);
    });
  }

  it('leaves nothing behind on destroy', async () => {
    const app = await open();
    app.router.visit('slow');
    await app.wait(150);
    app.router.destroy();
    expect([app.main.outerHTML, clock.countTimers()]).to.deep.equal(['<main></main>', 0]);
  });

  it('reports a skeleton that throws, and the page still comes', async () => {
    const app = await open();
    app.router.visit('broken');
    expect([await app.wait(150), takeErrors()]).to.deep.equal(['A', ['planned']]);
    data.resolve();
    expect(await app.wait(0)).to.equal('SLOW');
  });

  it('names a bad option, and the plugin that it needs', async () => {
    expect(() => skeletons({ fallback: '<p>' })).to.throw('a function as its fallback');
    await mode.open({ routes: { a: page('A') }, plugins: [skeletons()] });
    expect(takeErrors()[0].message).to.contain('needs the outlets plugin');
  });
});
