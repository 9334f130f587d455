// Old code that changes the URL or the page behind the router's back.
import Backbone from 'backbone';
import { Region, View } from 'backbone.marionette';
import { outlets, Router, shell } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import { describeInModes, fixture, track } from '../support/app.js';
import { takeWarnings, watchWarnings } from '../support/guard-rails.js';
import { log, page, pages, takeLog } from '../support/pages.js';

const updating = (name, members) =>
  page(name, { update: () => log.push(`${name} update`), ...members });

describeInModes('After a silent change of params', (mode) => {
  const TABLES = {
    'one pattern': (Post) => ({ 'posts/:id': Post }),
    'two patterns of one class': (Post) => ({ 'posts/new': Post, 'posts/:id': Post }),
  };
  for (const [title, table] of Object.entries(TABLES)) {
    async function openSaved() {
      const app = await mode.open({ routes: table(updating('P')) }, 'posts/new');
      app.router.navigate('posts/7', { replace: true });
      takeLog();
      return app;
    }

    it(`the old URL gets a new route, with ${title}`, async () => {
      await (await openSaved()).visit('posts/new');
      expect(log).to.deep.equal(['P fetch', 'P exit', 'P show']);
    });

    it(`the route stays for a new query, with ${title}`, async () => {
      const app = await openSaved();
      await app.router.setQuery({ tab: 2 });
      expect([log, app.url, app.router.matched()[0].url]).to.eql([
        ['P update'],
        'posts/7?tab=2',
        'posts/7',
      ]);
    });
  }

  it("the old URL gets a new route, if the new one is another route's", async () => {
    const app = await mode.open({ routes: { new: updating('N'), ...pages('posts/:id') } }, 'new');
    app.router.navigate('posts/7', { replace: true });
    takeLog();
    await app.visit('new');
    expect(log).to.deep.equal(['N fetch', 'N exit', 'N show']);
  });

  for (const hook of ['fetch', 'show']) {
    it(`a parent stands for the URL that its ${hook} has set`, async () => {
      const Parent = page('P', {
        [hook]({ params }) {
          if (params.id === 'new') this.navigate('p/7/x', { replace: true });
        },
      });
      const routes = { ...pages('a'), 'p/:id': { route: Parent, children: pages('x', 'y') } };
      const app = await mode.open({ routes });
      await app.visit('p/new/x');
      takeLog();
      await app.visit('p/7/y');
      expect(log).to.deep.equal(['Y fetch', 'X exit', 'Y show']);
    });
  }
});

describeInModes('A view that old code has taken away', (mode) => {
  const marionette = (html = '') => new View({ template: () => html });
  const WAYS = {
    'by showing another in its region': [marionette, (region) => region.show(marionette())],
    'by remove()': [() => new Backbone.View(), (_region, view) => view.remove()],
    'by drawing over it': [() => new Backbone.View(), (region) => region.el.replaceChildren()],
  };
  for (const [way, [createView, takeAway]] of Object.entries(WAYS)) {
    it(`${way} guards no more`, async () => {
      const main = new Region({ el: fixture('') });
      const view = createView();
      const routes = { a: page('A', { preventNavigation: true, show: () => view }), ...pages('b') };
      const app = await mode.open({ routes, plugins: [outlets({ main })] });
      expect((await app.router.visit('b')).status).to.equal('blocked');
      takeAway(main, view);
      takeLog();
      await app.visit('b');
      expect(log).to.deep.equal(['B fetch', 'A exit', 'B show']);
    });
  }

  for (const path of ['p/y', 'p/x']) {
    it(`does not stay as a parent, on a visit to ${path}`, async () => {
      const main = new Region({ el: fixture('') });
      const child = (name) => page(name, { show: () => marionette(name) });
      const Parent = page('P', { show: () => marionette('P<p data-outlet></p>') });
      const routes = { p: { route: Parent, children: { x: child('x'), y: child('y') } } };
      const app = await mode.open({ routes, plugins: [outlets({ main })] }, 'p/x');
      main.show(marionette('old code'));
      await app.visit(path);
      expect(main.el.textContent).to.equal(`P${path.at(-1)}`);
    });
  }
});

describeInModes('The devtools, of navigate() and then a controller,', (mode) => {
  watchWarnings();

  it("warn that the shell's filter does not run", async () => {
    new Backbone.Router({ routes: { old() {} } });
    const filters = [{ before() {} }];
    const app = await mode.open({ routes: pages('a'), filters, plugins: [shell(), devtools()] });
    app.router.navigate('a?x=1');
    app.router.navigate('unrouted');
    expect(takeWarnings()).to.be.empty;
    app.router.navigate('old');
    expect(takeWarnings().join()).to.contain('navigate("old") without trigger runs no filter');
  });

  it('warn that a guard cannot stop the controller', async () => {
    const routes = { a: page('A', { preventNavigation: true }) };
    const app = await mode.open({ routes, plugins: [devtools()] });
    track(new Router({ routes: pages('b') }));
    await app.visit('b');
    expect(takeWarnings()).to.be.empty;
    app.router.navigate('b');
    expect(takeWarnings().join()).to.contain('A guard has refused navigate("b") without trigger');
  });
});
