import Backbone from 'backbone';
import { links, outlets, Route, Router } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import $ from 'jquery';
import sinon from 'sinon';
import { fixture, hashMode, pushStateMode, track } from '../support/app.js';
import { takeWarnings, watchWarnings } from '../support/guard-rails.js';

const hook = () => {};

for (const mode of [hashMode, pushStateMode]) {
  describe(`The devtools, in ${mode.name},`, () => {
    watchWarnings();

    async function warningsFor(members, ...plugins) {
      const routes = { a: Route, b: Route.extend(members) };
      const app = await mode.open({ routes, plugins: [devtools(), ...plugins] });
      await app.visit('b', 'a', 'b');
      return takeWarnings();
    }

    for (const [key, name, value = hook] of [
      ['shwo', 'show'],
      ['Show', 'show'],
      ['fecth', 'fetch'],
      ['fech', 'fetch'],
      ['initialise', 'initialize'],
      ['exiit', 'exit'],
      ['preventNavigaton', 'preventNavigation', false],
      ['filter', 'filters', [{ before: hook }]],
      ['preLoad', 'preload', true],
    ]) {
      it(`warn once of "${key}"`, async () => {
        expect(await warningsFor({ [key]: value })).to.deep.equal([
          `[vagus] Route "b" has "${key}", which the router does not use. Did you mean "${name}"?`,
        ]);
      });
    }

    it('warn of a misspelt before beside an after', async () => {
      const warnings = await warningsFor({ filters: [{ befor: hook, after: hook }] });
      expect(warnings.join()).to.contain('A filter of route "b" has "befor"');
    });

    it("warn of a router's members and filters, also with only plain handlers", async () => {
      const Misspelt = Router.extend({ statusRoute: {}, filters: [{ befroe: hook, after: hook }] });
      await mode.open(new Misspelt({ routes: { a: hook }, plugins: [devtools()] }));
      expect(takeWarnings().join()).to.match(
        /The router has "statusRoute".*A filter of the router has "befroe"/,
      );
    });

    it("say nothing of a route's own words", async () => {
      const words = 'edit emit shown _show slow filter errors fetched tile reload match'.split(' ');
      const members = Object.fromEntries(words.map((word) => [word, hook]));
      expect(
        await warningsFor({ ...members, update: hook, updat: hook, eror: 1, Error: Backbone.View }),
      ).to.be.empty;
    });

    for (const [what, show] of Object.entries({
      'a view class': () => Backbone.View,
      'a string': async () => '<p></p>',
      'a jQuery object': () => $('<p>'),
    })) {
      it(`warn once of a show that returns ${what}`, async () => {
        const warnings = await warningsFor({ show }, outlets({ main: fixture('') }));
        expect(warnings).to.have.length(1);
        expect(warnings[0]).to.contain(`The show() of route "b" returns ${what}, which outlets`);
      });
    }

    it('say nothing of a show that has drawn the page itself', async () => {
      const main = fixture('');
      const show = () => $(main).text('Drawn');
      expect(await warningsFor({ show }, outlets({ main }))).to.be.empty;
    });

    it('say nothing of a string without outlets', async () => {
      expect(await warningsFor({ show: () => 'text' }, links())).to.be.empty;
    });

    it('warn once of a navigate before history is started', async () => {
      const app = mode.prepare();
      const router = track(new Router({ routes: { a: Route }, plugins: [devtools()] }));
      new Backbone.Router().navigate('early');
      router.navigate('again', { trigger: true });
      await app.start();
      expect(takeWarnings()).to.deep.equal([
        '[vagus] navigate("early") does nothing, as history is not started. Call Backbone.history.start() first.',
      ]);
    });
  });
}

describe('The devtools, of a route that another shadows,', () => {
  watchWarnings();

  /** The patterns are in order of precedence. */
  function warningsFor(patterns, RouterClass = Router) {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], loopLimit: 1e6 });
    const router = new RouterClass();
    for (const it of [...patterns].reverse()) {
      router.route(...(Array.isArray(it) ? it : [it, hook]));
    }
    const host = new Router({ plugins: [devtools()] });
    clock.runAll();
    clock.restore();
    host.destroy();
    router.destroy?.();
    return takeWarnings();
  }
  const numeric = ['p/:id', { route: Route, constraints: { id: /\d+/ } }];
  const title = (patterns) =>
    patterns.map((it) => (it === numeric ? 'a number' : it)).join(' before ');

  for (const patterns of [
    ['p/:id', 'p/new'],
    ['p/:id', 'p/:slug'],
    ['p/:slug', numeric],
    ['*all', 'p(/:id)(/*rest)'],
    ['p(/:a)(/:b)', 'p/:id?'],
    ['search', 'search?q=:q&page?=:page'],
    [/^p\/\w+/, 'p/new'],
  ]) {
    it(`warn: ${title(patterns)}`, () => {
      const [winner, loser] = patterns.flat().filter((it) => !it.route);
      expect(warningsFor(patterns))
        .to.have.length(1)
        .and.property(0)
        .to.contain(`Route "${winner}" takes every URL of "${loser}"`);
    });
  }

  for (const patterns of [
    ['p/new', 'p/:id'],
    [numeric, 'p/:slug'],
    ['p/:id', 'p(/:id)'],
    ['p/:id', 'p/*rest'],
    ['p/:a-:b', 'p/:id'],
    ['P/:id', numeric],
    ['search?q=:q', 'search'],
    [/^(?!admin)(.*)$/, ':page'],
    [/^about$/, 'about'],
    ['*all', /^x$/],
    ['p/1', '(a)(b)(c)(d)(e)(f)(g)'],
  ]) {
    it(`say nothing: ${title(patterns)}`, () => expect(warningsFor(patterns)).to.be.empty);
  }

  it('say nothing of a parent and its default child', () => {
    expect(warningsFor([['p', { route: Route, children: { '': Route } }]])).to.be.empty;
  });

  it("name a plain router's routes too, and many in one warning", () => {
    const many = Array.from({ length: 2000 }, (_, at) => `p${at}/:id`);
    const warnings = warningsFor(['*all', ...many], Backbone.Router);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain(
      '"*0" takes every URL of "p0/:0", "p1/:0", "p2/:0" and 1997 more',
    );
  });

  it('look again after a navigation, and name each route once', async () => {
    const app = await pushStateMode.open({ routes: { a: Route }, plugins: [devtools()] });
    const warned = () =>
      new Promise((resolve) => console.warn.callsFake((_, text) => resolve(text)));
    app.router.route(':page', Route).navigate('b');
    expect(await warned()).to.contain('":page" takes every URL of "a",');
    app.router.addRoutes({ 'c/:id': Route, 'c/new': Route }).navigate('c');
    expect(await warned()).to.contain('"c/:id" takes every URL of "c/new",');
  });
});
