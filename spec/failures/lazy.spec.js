// Lazy code beside the filters, and code that does not come.
import { outlets, perUser, Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, fixture, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping, viewOf } from '../support/keeping.js';
import { log, loggingFilter, page, pages, shown, takeLog, throws } from '../support/pages.js';
import { deferred, next, quiet } from '../support/waiting.js';

const refused = () => Promise.reject('Refused');
const OUTLET = '<div data-outlet></div>';
const error = (reason) => viewOf(`<h1>${reason}</h1>`);

const toLogin = {
  async before({ uriFragment, transition }) {
    await Promise.resolve();
    if (uriFragment.startsWith('b')) transition.redirect('login');
  },
};

describeInModes("A lazy route's code", (mode) => {
  for (const first of ['code', 'check']) {
    it(`loads while the router's filter waits, and the ${first} may come first`, async () => {
      const waits = { code: deferred(), check: deferred() };
      const load = () => (log.push('load'), waits.code);
      const before = ({ uriFragment }) => uriFragment === 'b' && (log.push('check'), waits.check);
      const app = await mode.open({
        routes: { ...pages('a'), b: { load } },
        filters: [{ before }],
      });
      takeLog();
      const visit = app.router.visit('b');
      await quiet();
      expect(takeLog()).to.have.members(['load', 'check']);

      const B = page('B', { filters: [loggingFilter('own')] });
      waits[first].resolve(B);
      await quiet();
      expect(log).to.be.empty;
      for (const wait of Object.values(waits)) wait.resolve(B);
      await visit;
      expect(log).to.deep.equal(['own before', 'B fetch', 'A exit', 'B show', 'own after']);
    });
  }

  it("does not hold up a redirect of the shell's filter", async () => {
    const options = { routes: pages('a', 'login'), filters: [toLogin], plugins: [shell()] };
    const app = await mode.open(options);
    const code = deferred();
    track(new Router({ routes: { b: { load: () => code } } }));
    expect((await app.router.visit('b')).status).to.equal('redirected');
    code.reject('Refused');
    await quiet();
    app.expectState('a [login]', 'LOGIN');
  });

  it("is waited for if the router's filter throws, so that its error hook hears of that", async () => {
    const code = deferred();
    const before = ({ uriFragment }) => uriFragment === 'b' && Promise.reject('No');
    const routes = { ...pages('a'), b: { load: () => code } };
    const app = await mode.open({ routes, filters: [{ before }] });
    const visit = app.router.visit('b');
    await quiet();
    const heard = sinon.spy();
    code.resolve(page('B', { error: heard }));
    await visit;
    expect(heard.args.map(([reason]) => reason)).to.deep.equal(['No']);
  });

  it('lets the filter see parsed values, and what a parent that stays has attached', async () => {
    const seen = [];
    const P = page('P', { fetch: (data) => (data.project = 'Apollo') });
    const children = {
      x: page('X'),
      'y/:id': { load: deferred, params: ({ id }) => ({ id: +id }) },
    };
    const before = ({ project, params }) => void seen.push([project, params.id]);
    const app = await mode.open(
      { routes: { p: { route: P, children } }, filters: [{ before }] },
      'p/x',
    );
    app.router.visit('p/y/7');
    await quiet();
    expect(seen.at(-1)).to.deep.equal(['Apollo', 7]);
  });

  it('is shown for the user of the moment that it comes', async () => {
    let user = 1;
    const code = deferred();
    const P = page('P', { fetch: (data) => (data.user = user) });
    const routes = { p: { route: P, children: { x: page('X'), y: { load: () => code } } } };
    const app = await mode.open({ routes, plugins: [perUser(() => user)] }, 'p/x');
    const visit = app.router.visit('p/y');
    await quiet();
    user = 2;
    code.resolve(page('Y'));
    await visit;
    expect([shown.page, shown.data.user]).to.deep.equal(['Y', 2]);
  });

  it('of a table comes before the filters, which need to know the route', async () => {
    const seen = [];
    const children = async () => ({ x: { route: page('X'), meta: { isPublic: true } } });
    const before = ({ transition }) => void seen.push(transition.meta);
    await mode.open({ routes: { b: { children } }, filters: [{ before }] }, 'b/x');
    expect([seen, shown.page]).to.deep.equal([[{ isPublic: true }], 'X']);
  });
});

describeInModes('When the server refuses lazy code,', (mode) => {
  for (const [kind, b] of Object.entries({
    route: { children: { x: { load: refused } } },
    parent: { load: refused, children: pages('x') },
    table: { children: refused },
  })) {
    it(`a guest gets to the login, from a ${kind}`, async () => {
      const app = await mode.open({ routes: { ...pages('login'), b }, filters: [toLogin] }, 'b/x');
      app.expectState('[login]', 'LOGIN');
    });
  }

  it("a parent's filter has its say too", async () => {
    const b = { route: page('B', { filters: [toLogin] }), children: { x: { load: refused } } };
    const app = await mode.open({ routes: { ...pages('login'), b } }, 'b/x');
    app.expectState('[login]', 'LOGIN');
  });

  it('the filters have their say under an onNavigate of the app', async () => {
    const load = sinon.spy(refused);
    const App = Router.extend({
      onNavigate(data) {
        return Router.prototype.onNavigate.call(this, data);
      },
    });
    const router = new App({ routes: { ...pages('login'), b: { load } }, filters: [toLogin] });
    const app = await mode.open(router, 'b');
    app.expectState('[login]', 'LOGIN');
    expect(load.callCount).to.equal(1);
  });

  it('a filter that lets the user pass runs once, and the error is reported', async () => {
    const routes = { ...pages('a'), b: { load: refused } };
    const app = await mode.open({ routes, filters: [loggingFilter('F')] });
    takeLog();
    await app.visit('b');
    expect([takeLog(), takeErrors()]).to.deep.equal([['F before'], ['Refused']]);
  });

  for (const at of ['p/x', 'p/y']) {
    it(`a tab gets its parent's error view, and can be tried again, from ${at}`, async () => {
      const load = sinon.stub().callsFake(refused);
      const children = { x: living('X'), y: { load } };
      const routes = { p: { route: living('P', { error }, OUTLET), children } };
      const app = await openKeeping(mode, { routes, at });
      if (at !== 'p/y') await app.visit('p/y');
      expect(app.inSight()).to.equal('P Refused');

      load.resolves(living('Y'));
      await app.router.refresh();
      expect([app.inSight(), log.includes('P exit')]).to.deep.equal(['P Y', false]);
    });
  }

  it("a lazy table's failure gets its parent's error view", async () => {
    const routes = { p: { route: living('P', { error }, OUTLET), children: refused } };
    const app = await openKeeping(mode, { routes, at: 'p/x' });
    expect(app.inSight()).to.equal('P Refused');
  });

  it('the view goes to the named outlet of the tab that was there', async () => {
    const P = living('P', { error }, '<div id="tab"></div>');
    const children = { x: living('X', { outlet: '#tab' }), y: { load: refused } };
    const app = await openKeeping(mode, { routes: { p: { route: P, children } }, at: 'p/x' });
    await app.visit('p/y');
    expect(app.inSight()).to.equal('P Refused');
  });

  for (const stacks of [false, true]) {
    const where = stacks ? 'in stack mode' : 'in screen mode';
    for (const [kind, members, text] of [
      ["the parent's view", { error }, 'Refused'],
      ["'*', over a draft,", { preventNavigation: (to) => !to }, 'ANY'],
    ]) {
      it(`${kind} lies over the page if no outlet for it is known, ${where}`, async () => {
        const routes = { p: { route: living('P', members), children: { y: { load: refused } } } };
        const statusRoutes = { '*': living('ANY') };
        const app = await openKeeping(mode, { routes, statusRoutes, stacks, at: 'p' });
        await app.visit('p/y');
        expect([app.inSight(), app.find('aside').textContent]).to.deep.equal([`P ${text}`, text]);
        await app.back();
        expect([app.inSight(), log.includes('P exit')]).to.deep.equal(['P', false]);
      });
    }
  }

  it("the view takes the parent's place if there is no other outlet", async () => {
    const main = fixture('<main></main>').firstChild;
    const routes = { p: { route: living('P', { error }), children: { y: { load: refused } } } };
    await mode.open({ routes, plugins: [outlets({ main })] }, 'p/y');
    expect(main.textContent).to.match(/^Error: The outlet "\[data-outlet\]" is not in/);
  });

  it('a parent whose own code is slower still shows the error', async () => {
    const code = deferred();
    const routes = { p: { load: () => code, children: { x: { load: throws('Refused') } } } };
    const app = await openKeeping(mode, { routes, at: 'p/x' });
    code.resolve(living('P', { error }, OUTLET));
    await quiet();
    expect(app.inSight()).to.equal('P Refused');
  });

  it("a child is not built without its parent's code", async () => {
    const X = page('X', { initialize: () => log.push('X built') });
    await mode.open({ routes: { p: { load: refused, children: { x: X } } } }, 'p/x');
    expect([log, takeErrors()]).to.deep.equal([[], ['Refused']]);
  });
});

describeInModes('A lazy table that turns out to lack the URL', (mode) => {
  async function open(preventNavigation, children = async () => pages('x'), more = {}) {
    const routes = {
      p: { route: page('P', { preventNavigation }), children: { more: { children } } },
    };
    const statusRoutes = { 404: page('404'), '*': page('ANY') };
    return mode.open({ routes: { ...routes, ...more }, statusRoutes }, 'p');
  }

  for (const [kind, answer] of Object.entries({ 'at once': true, later: Promise.resolve(true) })) {
    for (const [name, more] of [['404'], ['REST', { '*rest': page('REST') }]]) {
      it(`does not put ${name} in the place of a parent whose guard refuses ${kind}`, async () => {
        const guard = sinon.stub().returns(answer);
        const app = await open(guard, undefined, more);
        const blocked = next(app.router, 'blocked');
        expect((await app.router.visit('p/more/nope')).status).to.equal('blocked');
        app.expectState('[p] p/more/nope', 'P');
        await (await blocked).retry();
        app.expectState('p [p/more/nope]', name);
        expect(guard.args.map(([to]) => to.uriFragment)).to.deep.equal(['p/more/nope']);
      });
    }
  }

  it('goes on if the guard agrees', async () => {
    const app = await open(async () => false);
    expect((await app.router.visit('p/more/nope')).status).to.equal('notfound');
    app.expectState('p [p/more/nope]', '404');
  });

  it('asks on a second try too', async () => {
    const children = sinon.stub().resolves(pages('x'));
    children.onFirstCall().callsFake(refused);
    const app = await open(true, children);
    await app.visit('p/more/nope');
    expect(takeErrors()).to.deep.equal(['Refused']);
    expect((await app.router.visit('p/more/nope')).status).to.equal('blocked');
    expect(log).not.to.include('P exit');
  });

  it('asks nothing if it has the URL', async () => {
    const app = await open(true);
    await app.visit('p/more/x');
    app.expectState('p [p/more/x]', 'X');
  });
});
