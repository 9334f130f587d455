// The view that an `error` hook returns.
import { announce, perUser } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, fixture } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping, takeLine, viewOf } from '../support/keeping.js';
import { log, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const error = (reason) => viewOf(`<h1>${reason}</h1>`);
const fails = () => Promise.reject('Oops');

describeInModes('The view of an error hook', (mode) => {
  function open(child, { parent, at = 'p/x', ...options } = {}) {
    const children = { x: living('X', { error, ...child }), y: living('Y') };
    const routes = {
      a: living('A'),
      p: { route: living('P', parent, '<div data-outlet></div>'), children },
    };
    return openKeeping(mode, { routes, at, ...options });
  }

  for (const hook of ['fetch', 'show']) {
    it(`stands in the parent's outlet on a deep link, if ${hook} fails`, async () => {
      const app = await open({ [hook]: fails });
      expect([app.inSight(), app.find('[data-outlet] h1').textContent]).to.deep.equal([
        'P Oops',
        'Oops',
      ]);
      await app.visit('p/y');
      expect([app.inSight(), takeLine()]).to.deep.equal(['P Y', 'Y fetch, Y show']);
    });
  }

  it('waits for a slower parent, which is fetched once and keeps its listeners', async () => {
    const answer = Object.assign(deferred(), { abort: sinon.spy() });
    const app = await open(
      { fetch: fails },
      {
        at: 'a',
        parent: {
          fetch() {
            this.listenTo(this.router, 'ping', () => log.push('ping'));
            return answer;
          },
        },
      },
    );
    const visit = app.router.visit('p/x');
    await quiet();
    expect(app.inSight()).to.equal('A');
    answer.resolve();
    expect(await visit).to.include({ status: 'failed', error: 'Oops' });
    app.router.trigger('ping');
    expect([app.inSight(), takeLine(), answer.abort.called]).to.eql([
      'P Oops',
      'P fetch, X fetch, A exit, P show, ping',
      false,
    ]);
  });

  it('leaves all as before if there is none: the parent is aborted, and the page stays', async () => {
    const answer = Object.assign(deferred(), { abort: sinon.spy() });
    const app = await open(
      { fetch: fails, error() {} },
      { at: 'a', parent: { fetch: () => answer } },
    );
    await app.visit('p/x');
    expect([app.inSight(), answer.abort.callCount]).to.deep.equal(['A', 1]);
  });

  it('is announced, and going there again retries', async () => {
    const answers = [fails, () => {}];
    const app = await open(
      { fetch: () => answers.shift()() },
      { at: 'p/y', plugins: [announce()] },
    );
    await app.visit('p/x');
    expect([
      document.activeElement.textContent,
      document.querySelector('[aria-live]').textContent,
    ]).to.eql(['Oops', 'Oops']);
    takeLine();
    await app.visit('p/x');
    expect([app.inSight(), takeLine()]).to.deep.equal(['P X', 'X fetch, X show']);
  });

  it("stands at the level that failed, also if it is the parent's", async () => {
    const app = await open({ fetch: fails, error: undefined }, { parent: { error } });
    expect(app.inSight()).to.equal('P Oops');
  });

  it("gives way to the parent's, if the parent fails too", async () => {
    const fetch = () => quiet().then(throws('Worse'));
    const app = await open({ fetch: fails }, { at: 'a', parent: { fetch, error } });
    expect((await app.router.visit('p/x')).status).to.equal('failed');
    expect(app.inSight()).to.equal('Worse');
  });

  it("shows no parent that the router's filter has refused", async () => {
    const app = await open({}, { filters: [{ before: throws('No') }] });
    expect([app.inSight(), app.router.matched().length]).to.deep.equal(['No', 1]);
  });

  it("shows the parent if only the child's filter has refused, but not the last user's", async () => {
    let user = 1;
    const app = await open(
      { filters: [{ before: throws('No') }] },
      { at: 'p/y', plugins: [perUser(() => user)] },
    );
    user = 2;
    await app.visit('p/x');
    expect([app.inSight(), takeLine()]).to.deep.equal(['P No', 'P fetch, Y exit, P exit, P show']);
  });

  it('takes the place of a level whose refresh fails, unless that has a guard', async () => {
    let isDown = false;
    const app = await open({ fetch: () => isDown && fails() });
    isDown = true;
    app.router.currentRoute.preventNavigation = () => true;
    await app.router.refresh();
    expect(app.inSight()).to.equal('P X');
    delete app.router.currentRoute.preventNavigation;
    await app.router.refresh();
    expect([app.inSight(), log.includes('P exit')]).to.deep.equal(['P Oops', false]);
    isDown = false;
    await app.router.refresh();
    expect(app.inSight()).to.equal('P X');
  });

  for (const caller of ['router', 'route']) {
    it(`is tried again by the ${caller}'s refresh, and the layout stays with its guard`, async () => {
      let route;
      function fetch() {
        if (!route) return fails((route = this));
      }
      const app = await open({ fetch }, { parent: { preventNavigation: true } });
      expect((await { ...app, route }[caller].refresh()).status).to.equal('completed');
      expect([app.inSight(), log.includes('P exit')]).to.deep.equal(['P X', false]);
    });
  }

  it('is left where it is, if it is in the document', async () => {
    const toast = fixture('<h1>Toast</h1>');
    const app = await open({ fetch: fails, error: () => toast }, { at: 'a' });
    await app.visit('p/x');
    expect([app.inSight(), toast.parentNode]).to.deep.equal(['A', document.body]);
  });

  it('ends with an error if it cannot be mounted', async () => {
    const app = await open(
      { fetch: fails, error: undefined, outlet: '#missing' },
      { at: 'a', parent: { error: (it) => (it instanceof Error ? throws(it)() : error(it)) } },
    );
    expect((await app.router.visit('p/x')).status).to.equal('failed');
    expect(takeErrors()[0].message).to.contain('The outlet "#missing"');
  });
});
