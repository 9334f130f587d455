// Nothing that was loaded for one user is used for the next.
import { outlets, perUser, Route, Router, shell } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import { describeInModes, fixture, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, takeLog } from '../support/pages.js';
import { openTab, texts } from '../support/panel.js';
import { deferred, quiet } from '../support/waiting.js';

describeInModes('perUser()', (mode) => {
  let user, root;
  beforeEach(() => {
    user = 'ann';
    root = fixture('<main></main><aside></aside>');
  });

  /** A page that shows whom it was fetched for. */
  const personal = (name, members) =>
    Route.extend({
      fetch(data) {
        log.push(`${name} fetch`);
        data[name] = user;
      },
      show: (data) => fixture(`${name}:${data[name]} <p data-outlet></p>`),
      exit: () => void log.push(`${name} exit`),
      ...members,
    });
  const inSight = () => root.innerText.trim().split(/\s+/).join(' ');

  async function open({ at, stack, getUser = () => user, plugins = [], ...options } = {}) {
    const routes = {
      home: personal('home', { update() {} }),
      login: personal('login'),
      modal: personal('modal', { outlet: 'modal' }),
      soon: personal('soon', { preload: true }),
      p: { route: personal('p'), children: { x: personal('x'), y: personal('y') } },
      ...options.routes,
    };
    const hosts = { main: root.firstChild, modal: root.lastChild };
    plugins.push(outlets(hosts, { mode: stack ? 'stack' : 'screen' }), perUser(getUser));
    const app = await mode.open({ ...options, routes, plugins }, at ?? 'home');
    takeLog();
    return app;
  }

  it('leaves all as it is for the same user', async () => {
    const app = await open({ at: 'p/x' });
    await app.visit('p/y');
    expect(log).to.deep.equal(['y fetch', 'x exit']);
  });

  it('builds a parent anew that would have stayed', async () => {
    const app = await open({ at: 'p/x' });
    user = 'bob';
    const { status, routeData } = await app.router.visit('p/y');
    expect([status, routeData.transition.cause, inSight()]).to.eql([
      'completed',
      'push',
      'p:bob y:bob',
    ]);
    expect(log).to.deep.equal(['p fetch', 'y fetch', 'x exit', 'p exit']);
    app.expectState('p/x [p/y]');
  });

  it('reads the user after the before filters', async () => {
    const before = async ({ query }) => void (user = await (query.as ?? user));
    const app = await open({ filters: [{ before }] });
    await app.router.setQuery({ as: 'bob' });
    expect(inSight()).to.equal('home:bob');
  });

  it('builds a suspended page anew, after another user has signed in', async () => {
    const app = await open({ stack: true });
    await app.visit('login');
    user = 'bob';
    takeLog();
    await app.back();
    expect([inSight(), log]).to.deep.equal(['home:bob', ['home exit', 'home fetch', 'login exit']]);
  });

  it('drops the suspended pages that a later Back would bring back', async () => {
    const app = await open({ stack: true });
    await app.visit('login');
    user = 'bob';
    await app.visit('soon');
    await app.go(-2);
    expect(inSight()).to.equal('home:bob');
  });

  it('suspends no page of the last user, not even beneath a modal', async () => {
    const app = await open({ stack: true });
    user = 'bob';
    await app.visit('modal');
    expect(inSight()).to.equal('modal:bob');
    await app.back();
    expect(inSight()).to.equal('home:bob');
  });

  it('drops a preload, even one whose answer comes late', async () => {
    const answer = deferred();
    const Late = personal('late', {
      preload: true,
      async fetch(data) {
        const asker = user;
        if (asker === 'ann') await answer;
        data.late = asker;
      },
    });
    const app = await open({ routes: { late: Late } });
    app.router.preload('late');
    await quiet();
    user = 'bob';
    const { routeData } = await app.router.visit('late');
    answer.resolve();
    await quiet();
    expect([inSight(), routeData.late]).to.deep.equal(['late:bob', 'bob']);
  });

  it('uses a preload for the new user, and still builds the page on screen anew', async () => {
    const app = await open();
    user = 'bob';
    await app.router.preload('soon');
    await app.router.setQuery({ x: 1 });
    await app.visit('soon');
    expect(log).to.deep.equal(['soon fetch', 'home fetch', 'home exit', 'home exit']);
  });

  it('turns a refresh into new routes', async () => {
    const app = await open();
    user = 'bob';
    expect((await app.router.refresh()).status).to.equal('completed');
    expect([inSight(), log]).to.deep.equal(['home:bob', ['home fetch', 'home exit']]);
  });

  it("serves a module's pages from the shell, and shows the user in the devtools", async () => {
    const app = await open({ plugins: [shell(), devtools()] });
    track(new Router({ routes: { mine: personal('mine', { update() {} }) } }));
    await app.visit('mine');
    user = 'bob';
    await app.router.setQuery({ x: 1 });
    openTab('Page');
    expect([inSight(), texts('[aria-label=User] li')]).to.deep.equal(['mine:bob', ['bob']]);
    expect(texts('[aria-label=Shell] li').join()).to.contain('Serves 1 more');
  });

  it('fails the navigation and reuses nothing if its function throws', async () => {
    const error = new Error('planned');
    const getUser = () => {
      if (!user) throw error;
      return user;
    };
    const app = await open({ stack: true, getUser });
    await app.visit('login');
    user = undefined;
    expect(await app.router.back()).to.include({ status: 'failed', error });
    expect([takeErrors(), inSight()]).to.deep.equal([[error], 'login:ann']);
    user = 'ann';
    takeLog();
    await app.visit('home');
    expect(log).to.include('home fetch');
  });

  it('needs a function', () => {
    expect(() => perUser('ann')).to.throw('perUser() needs a function');
    expect(() => new Router({ plugins: [perUser] })).to.throw('Call it');
  });
});
