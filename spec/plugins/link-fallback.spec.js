// Links and forms that lead under a lazy table, which turns out not to have them.
import Backbone from 'backbone';
import { links, Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import { afterSpec, describeInModesAndRoots, fixture, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, takeLog } from '../support/pages.js';
import { deferred, navigation, quiet } from '../support/waiting.js';

/** The documents that the browser sets out to load. It is kept from loading them. */
function catchLoads() {
  const loads = [];
  const onNavigate = (event) => {
    if (event.destination.sameDocument) return;
    loads.push(`${event.navigationType} ${event.destination.url.slice(location.origin.length)}`);
    event.preventDefault();
  };
  navigation.addEventListener('navigate', onNavigate);
  afterSpec(() => navigation.removeEventListener('navigate', onNavigate));
  return loads;
}

describeInModesAndRoots('A link under a lazy table', (mode) => {
  const CSV = 'reports/2024.csv';
  let table;
  beforeEach(() => void (table = deferred()));
  const lazyRoutes = () => ({ reports: { route: page('REPORTS'), children: () => table } });

  async function open({ routes, plugins = [], ...options } = {}) {
    const app = await mode.open({
      routes: { ...pages('a', 'b'), ...(routes ?? lazyRoutes()) },
      statusRoutes: { 404: page('MISSING') },
      plugins: [links({ forms: true }), ...plugins],
      ...options,
    });
    takeLog();
    return app;
  }

  async function click(fragment, attributes = '') {
    fixture(`<a href="${mode.address(fragment)}" ${attributes}></a>`).firstChild.click();
    await quiet();
  }

  async function arrive(routes = pages('sales')) {
    table.resolve(routes);
    await quiet();
  }

  it('has its URL at once, and its page when the table has it', async () => {
    const app = await open();
    await click('reports/sales');
    expect(app.url).to.equal('reports/sales');
    await arrive();
    app.expectState('a [reports/sales]', 'SALES');
  });

  it('fails as any navigation does if the table cannot be loaded', async () => {
    const app = await open();
    await click(CSV);
    table.reject('offline');
    await quiet();
    expect([app.url, takeErrors()]).to.eql([CSV, ['offline']]);
  });

  it('leaves the 404 page to a visit', async () => {
    const app = await open();
    await click(CSV);
    await app.visit('b');
    await arrive();
    await app.visit(CSV);
    app.expectState(`a b [${CSV}]`, 'MISSING');
  });

  if (!mode.pushState) {
    it('gives the 404 page, as the browser would only change the hash', async () => {
      const app = await open();
      await click(CSV);
      await arrive();
      app.expectState(`a [${CSV}]`, 'MISSING');
    });

    it('moves the focus, if it is for an element', async () => {
      const app = await open({ routes: { '': { children: () => table } } });
      const content = fixture('<p id="content"></p>').firstChild;
      await click('content');
      await arrive();
      expect([app.url, log, document.activeElement]).to.eql(['a', [], content]);
    });
  }

  if (!mode.pushState || !navigation) return;

  function expectLeft(app, loads, fragment = CSV) {
    expect(loads).to.eql([`push ${mode.address(fragment)}`]);
    expect([app.url, app.stack.index, log]).to.eql(['a', 0, []]);
  }

  for (const [fragment, attributes] of [[CSV], [`${CSV}?v=2#row`], [CSV, 'data-replace']]) {
    it(`is left to the browser: ${fragment} ${attributes ?? ''}`, async () => {
      const [app, loads] = [await open(), catchLoads()];
      Backbone.history.on('notfound', () => log.push('notfound'));
      await click(fragment, attributes);
      await arrive();
      expectLeft(app, loads, fragment);
      await app.visit('b');
      app.expectState('a [b]', 'B');
    });
  }

  it('is left to the browser without a 404 route', async () => {
    const [app, loads] = [await open({ statusRoutes: {} }), catchLoads()];
    await click(CSV);
    await arrive();
    expectLeft(app, loads);
  });

  it('is left to the browser after a second lazy table', async () => {
    const [app, loads] = [await open(), catchLoads()];
    await click('reports/old/2024.csv');
    await arrive({ old: { children: async () => pages('sales') } });
    expectLeft(app, loads, 'reports/old/2024.csv');
  });

  for (const plugins of [[], [shell()]]) {
    it(`is left to the browser if the table is another router's${plugins.length ? ', under a shell' : ''}`, async () => {
      const [app, loads] = [await open({ routes: {}, plugins }), catchLoads()];
      track(new Router({ routes: lazyRoutes() }));
      await click(CSV);
      await arrive();
      expectLeft(app, loads);
    });
  }

  it('is left to the browser if the table arrives while a guard asks the user', async () => {
    const answer = deferred();
    const [app, loads] = [await open({ preventNavigation: () => answer }), catchLoads()];
    app.router.preload(CSV);
    await click(CSV);
    await arrive();
    expect(loads).to.be.empty;
    answer.resolve(false);
    await quiet();
    expectLeft(app, loads);
  });

  it('is left to the browser as the action of a form, with its fields', async () => {
    const [app, loads] = [await open(), catchLoads()];
    const form = `<form action="${mode.address(CSV)}"><input name="q" value="1"></form>`;
    fixture(form).firstChild.requestSubmit();
    await arrive();
    expectLeft(app, loads, `${CSV}?q=1`);
  });

  it('is dropped if the user has gone elsewhere', async () => {
    const [app, loads] = [await open(), catchLoads()];
    await click(CSV);
    await click('b');
    await arrive();
    app.expectState('a [b]', 'B');
    expect(loads).to.be.empty;
  });
});
