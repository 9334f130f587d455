// A route, a React hook and a form act on their own page, and not at all while that is hidden.
import Backbone from 'backbone';
import { links, Route, Router, shell } from 'backbone.vagus';
import { reactView, useQueryParam } from 'backbone.vagus/react';
import { expect } from 'chai';
import { createElement } from 'react';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping, takeLine } from '../support/keeping.js';
import { log, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const limits = { staleAfter: Infinity };
const WAYS = {
  'stack mode': { options: { stacks: true, limits: false } },
  'keep: true': { options: { limits }, keep: true },
  "keep: 'in-place'": { options: { limits }, keep: 'in-place' },
};

/** `setter.set` is the setter of the component that it shows. */
function searching(setter, members) {
  function Search() {
    setter.set = useQueryParam('q')[1];
    return createElement('h1', null, 'A');
  }
  return living('A', { show: () => reactView(createElement(Search)), ...members });
}

for (const [way, { options, keep }] of Object.entries(WAYS)) {
  describeInModes(`A page that ${way} has suspended`, (mode) => {
    async function suspend(A, plugins) {
      const routes = { a: A, b: living('B'), c: living('C') };
      const app = await openKeeping(mode, { ...options, routes, plugins });
      const route = app.router.currentRoute;
      const view = app.find('main').firstChild;
      await app.visit('b');
      takeLine();
      return Object.assign(app, { route, view });
    }

    it('does not navigate from a listener, until it is back', async () => {
      const model = new Backbone.Model();
      const app = await suspend(living('A', { keep }));
      app.route.listenTo(model, 'change', () => app.route.navigate('c', { trigger: true }));
      model.set('x', 1);
      await quiet();
      expect([app.url, log]).to.deep.equal(['b', []]);
      await app.back();
      model.set('x', 2);
      await quiet();
      app.expectState('a [c]', 'C');
    });

    it('does not navigate after a filter has failed its return', async () => {
      let isBroken = false;
      const filters = [{ before: () => isBroken && Promise.reject('planned') }];
      const app = await suspend(living('A', { keep, filters }));
      isBroken = true;
      await app.back();
      app.route.navigate('c', { trigger: true });
      await quiet();
      expect([app.url, takeErrors()]).to.deep.equal(['a', ['planned']]);
    });

    it('does not set a query from React', async () => {
      const setter = {};
      const app = await suspend(searching(setter, { keep }));
      expect((await setter.set('x')).status).to.equal('unchanged');
      expect([app.url, log]).to.deep.equal(['b', []]);
    });

    // Outside the document, neither is heard by the router.
    if (keep !== true) {
      it('does not follow its own links or submit its own forms', async () => {
        const html = `<a href="${mode.address('c')}"></a><form><input name="q"></form>`;
        const app = await suspend(living('A', { keep }, html), [links({ forms: true })]);
        app.view.querySelector('a').click();
        app.view.querySelector('form').requestSubmit();
        await quiet();
        expect([app.url, log]).to.deep.equal(['b', []]);
      });
    }

    it("exits when its module's router is destroyed", async () => {
      const app = await suspend(living('A'), [shell()]);
      const module = track(new Router({ routes: { m: living('M', { keep }) } }));
      await app.visit('m');
      const { signal } = module.currentRoute;
      await app.visit('c');
      takeLine();
      module.destroy();
      expect([takeLine(), signal.aborted]).to.deep.equal(['M exit', true]);
      expect([app.root.textContent.includes('M'), app.inSight()]).to.deep.equal([false, 'C']);
    });
  });
}

describeInModes('While another page loads', (mode) => {
  async function open(A, fetch = () => deferred()) {
    const routes = { a: A, b: living('B', { fetch }) };
    const app = await openKeeping(mode, { routes, plugins: [links({ forms: true })] });
    app.router.visit('b?page=2');
    await quiet();
    return app;
  }
  const Form = living('A', {}, '<form><input name="q" value="x"></form>');

  it('a GET form without an action goes to its own page', async () => {
    const app = await open(Form);
    app.find('form').requestSubmit();
    await quiet();
    app.expectState('a [a?q=x]', 'A');
  });

  it('a GET form goes to its own page also if the other has failed', async () => {
    const app = await open(Form, throws('planned'));
    app.find('form').requestSubmit();
    await quiet();
    expect([app.url, takeErrors()]).to.deep.equal(['a?q=x', ['planned']]);
  });

  it('the React setter of a parent that stays changes the query of the coming tab', async () => {
    const setter = {};
    const children = { b: living('B', { fetch: () => deferred() }) };
    const app = await open({ route: searching(setter), children });
    app.router.visit('a/b');
    await quiet();
    setter.set('x');
    await quiet();
    expect(app.url).to.equal('a/b?q=x');
  });

  it("a React setter changes its own page's query", async () => {
    const setter = {};
    const app = await open(searching(setter));
    await setter.set('x');
    app.expectState('a [a?q=x]', 'A');
  });
});

describeInModes('A route that has exited', (mode) => {
  it('neither navigates nor refreshes', async () => {
    const app = await openKeeping(mode, { routes: { a: living('A'), b: living('B') } });
    const route = app.router.currentRoute;
    await app.visit('b');
    takeLine();
    route.navigate('a', { trigger: true });
    expect([(await route.refresh()).status, app.url, log]).to.eql(['unchanged', 'b', []]);
  });
});

describeInModes('route.signal', (mode) => {
  let signals;
  beforeEach(() => (signals = {}));

  function watched(name, members) {
    function initialize() {
      signals[name] = this.signal;
      this.signal.addEventListener('abort', () => log.push(`${name} abort`));
    }
    return living(name, { initialize, ...members }, '<p data-outlet>');
  }
  const aborted = () => Object.keys(signals).filter((name) => signals[name].aborted);
  const open = (routes, options) =>
    openKeeping(mode, { routes: { a: living('A'), b: living('B'), ...routes }, ...options });

  it('is one signal from initialize on, and aborts when the route exits', async () => {
    const app = await open({ a: watched('A', { update() {} }) });
    await app.router.refresh();
    await app.router.setQuery({ q: 1 });
    expect([app.router.currentRoute.signal === signals.A, aborted()]).to.deep.equal([true, []]);
    takeLine();
    await app.visit('b');
    expect(takeLine()).to.equal('B fetch, A exit, A abort, B show');
  });

  it('does not abort for a change of child, a refusal or a suspension', async () => {
    const children = { x: watched('X'), y: watched('Y') };
    const app = await open({ p: { route: watched('P', { keep: true }), children } }, { at: 'p/x' });
    await app.visit('p/y');
    app.router.preventNavigation = true;
    await app.visit('b');
    expect(aborted()).to.deep.equal(['X']);
    app.router.preventNavigation = false;
    await app.visit('b');
    expect(aborted()).to.deep.equal(['X', 'Y']);
    await app.router.reload();
    expect(aborted()).to.deep.equal(['P', 'X', 'Y']);
  });

  for (const [title, fetch] of Object.entries({
    'is overtaken': () => deferred(),
    fails: throws('planned'),
    redirects: ({ transition }) => transition.redirect('b'),
    bails() {
      this.bail();
    },
  })) {
    it(`aborts for a route that ${title}`, async () => {
      const app = await open({ c: watched('C', { fetch }) });
      app.router.visit('c');
      await quiet();
      if (title === 'is overtaken') await app.visit('b');
      expect([aborted(), log.includes('C exit')]).to.deep.equal([['C'], false]);
      expect(takeErrors()).to.have.length(title === 'fails' ? 1 : 0);
    });
  }

  it('lives on from a preload that is used, and aborts with one that is not', async () => {
    const preload = true;
    const app = await open({ c: watched('C', { preload }), d: watched('D', { preload }) });
    await Promise.all([app.router.preload('c'), app.router.preload('d')]);
    expect(aborted()).to.be.empty;
    await app.visit('c');
    expect(aborted()).to.deep.equal(['D']);
  });

  it('has aborted if it is first read after the exit', async () => {
    const app = await open();
    const route = app.router.currentRoute;
    await app.visit('b');
    expect(route.signal.aborted).to.be.true;
  });

  it("gives way to an app's own member of that name", async () => {
    class Field extends Route {
      signal = 'own';
    }
    function initialize() {
      this.signal = 'own';
    }
    const routes = {
      field: Field,
      assigned: Route.extend({ initialize }),
      member: Route.extend({ signal: 'own' }),
    };
    const app = await open(routes);
    for (const fragment of Object.keys(routes)) {
      await app.visit(fragment);
      expect(app.router.currentRoute.signal).to.equal('own');
    }
  });

  it('works on a route that a test has made by hand', () => {
    expect(new Route().signal.aborted).to.be.false;
  });
});
