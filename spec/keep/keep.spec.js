// Pages that are kept: what comes back, when it is refreshed, and when it goes.
import {
  announce,
  keep,
  perUser,
  progress,
  Router,
  scroll,
  shell,
  skeletons,
} from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { FORM, living, openKeeping, takeLine, viewOf } from '../support/keeping.js';
import { log, loggingFilter, pages } from '../support/pages.js';
import { openTab, texts } from '../support/panel.js';
import { deferred, quiet } from '../support/waiting.js';

const stopClock = () =>
  sinon.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'Date'],
    shouldClearNativeTimers: true,
  });

for (const form of [true, 'in-place']) {
  describeInModes(`keep: ${form}`, (mode) => {
    const kept = (name, members, html) => living(name, { keep: form, ...members }, html);
    const open = (members, options = {}) =>
      openKeeping(mode, {
        ...options,
        routes: { a: kept('A', members, FORM), b: living('B'), ...options.routes },
      });
    const FRESH = { limits: { staleAfter: Infinity } };

    it('is back at once with its input and scroll, and is then fetched again', async () => {
      const answers = [undefined, deferred()];
      const slow = answers[1];
      const app = await open({ fetch: () => answers.shift(), filters: [loggingFilter('A')] });
      const [input, pane] = [app.find('input'), app.find('pre')];
      input.value = 'draft';
      pane.scrollTop = 200;
      await app.visit('b');
      expect([takeLine(), app.inSight()]).to.deep.equal(['B fetch, A suspend, B show', 'B']);
      expect(input.isConnected).to.equal(form === 'in-place');

      expect((await app.router.back()).status).to.equal('completed');
      expect([app.inSight(), app.find('input').value, pane.scrollTop]).to.deep.equal([
        'A',
        'draft',
        200,
      ]);
      await quiet();
      expect(takeLine()).to.equal('A before, B exit, A resume, A after, A before, A fetch');
      slow.resolve();
      await quiet();
      expect(takeLine()).to.equal('A refresh');
    });

    it('comes back by a link and by Forward, and is not fetched while it is fresh', async () => {
      const app = await open({}, { ...FRESH, at: 'b' });
      await app.visit('a');
      await app.back();
      await app.forward();
      await app.visit('b', 'a');
      expect(log.filter((it) => it.startsWith('A')).join()).to.equal(
        'A fetch,A show,A suspend,A resume,A suspend,A resume',
      );
    });

    it('is one route for each set of params, and for each query unless it has update', async () => {
      const update = ({ query }) => log.push(`update ${query.q}`);
      const app = await open({ update }, { ...FRESH, routes: { 'p/:id': kept('P') } });
      await app.visit('p/1', 'p/2', 'p/1?q=1', 'p/1', 'p/1?q=1', 'a?q=2', 'b', 'a?q=2');
      expect(log.filter((it) => /fetch|update/.test(it)).join()).to.equal(
        'P fetch,P fetch,P fetch,update 2,B fetch',
      );
    });

    it('is never seen if a filter refuses it', async () => {
      let answer;
      const app = await open(
        { filters: [{ before: (data) => answer?.then(() => data.transition.redirect('c')) }] },
        { routes: { c: living('C') } },
      );
      const element = app.find('h1');
      await app.visit('b');
      const entered = [];
      const observer = new MutationObserver((records) =>
        entered.push(...records.flatMap((it) => [...it.addedNodes])),
      );
      observer.observe(app.root, { childList: true, subtree: true });
      answer = deferred();
      await app.back();
      expect(app.inSight()).to.equal('B');
      answer.resolve();
      await quiet();
      expect([app.inSight(), entered.some((it) => it.contains(element))]).to.deep.equal([
        'C',
        false,
      ]);
      expect(log).not.to.include('A resume');
    });

    const LOST = { jQuery: { status: 0 }, fetch: new TypeError('Failed to fetch') };
    for (const [source, error] of Object.entries(LOST)) {
      it(`stays as it is if the refresh loses its connection, as ${source} tells it`, async () => {
        let fetches = 0;
        const app = await open(
          { fetch: () => fetches++ && Promise.reject(error) },
          { statusRoutes: { 0: living('0') } },
        );
        await app.visit('b');
        await app.back();
        expect([app.inSight(), fetches, (await app.router.visit('a')).status]).to.eql([
          'A',
          2,
          'unchanged',
        ]);
      });
    }

    it('gives way to the 404 route if its record is gone, and is not kept again', async () => {
      let fetches = 0;
      const app = await open(
        { fetch: () => fetches++ && Promise.reject({ status: 404 }) },
        { statusRoutes: { 404: living('404') } },
      );
      await app.visit('b');
      await app.back();
      expect([app.inSight(), log.at(-2)]).to.deep.equal(['404', 'A exit']);
    });

    for (const isDirty of [false, true]) {
      it(`${isDirty ? 'stays' : 'announces the 404 route'} if its record is gone and its guard says ${isDirty}`, async () => {
        let fetches = 0;
        const members = {
          fetch: () => fetches++ && Promise.reject({ status: 404 }),
          preventNavigation: (to) => !to && isDirty,
        };
        const app = await open(members, {
          statusRoutes: { 404: living('404') },
          plugins: [announce()],
        });
        await app.visit('b');
        await app.back();
        const expected = isDirty ? 'A' : '404';
        expect([app.inSight(), document.activeElement.textContent, takeErrors().length]).to.eql([
          expected,
          expected,
          +isDirty,
        ]);
      });
    }

    it('has its own title even if its update fails', async () => {
      const members = { title: 'List', update: () => Promise.reject('planned') };
      const app = await open(members, { plugins: [announce()] });
      await app.visit('b', 'a?page=2');
      expect([app.inSight(), document.title, takeErrors()]).to.eql(['A', 'List', ['planned']]);
    });

    it('is refreshed without a progress bar, a skeleton or a second announcement', async () => {
      let fetches = 0;
      const answer = deferred();
      const plugins = [progress(), skeletons({ fallback: () => viewOf('<h1>…</h1>') }), announce()];
      const app = await open({ fetch: () => fetches++ && answer }, { plugins });
      await app.visit('b');
      const clock = stopClock();
      await app.back();
      const region = document.querySelector('[aria-live]');
      expect(region.textContent).to.equal('A');
      region.textContent = '';
      clock.tick(1000);
      expect([app.inSight(), document.querySelector('.vagus-progress')]).to.deep.equal(['A', null]);
      answer.resolve();
      await quiet();
      expect([log.at(-1), region.textContent]).to.deep.equal(['A refresh', '']);
    });

    it('keeps its inner scroll if a skeleton has covered it, and its panes on a link', async () => {
      const answer = deferred();
      const plugins = [
        skeletons({ fallback: () => viewOf('<h1>…</h1>') }),
        scroll({ panes: ['pre'] }),
      ];
      const app = await open(
        {},
        { ...FRESH, plugins, routes: { slow: living('S', { fetch: () => answer }) } },
      );
      app.find('pre').scrollTop = 200;
      const clock = stopClock();
      const visit = app.router.visit('slow');
      await quiet();
      clock.tick(400);
      expect(app.inSight()).to.equal('…');
      answer.resolve();
      await visit;
      await app.visit('a');
      expect([app.inSight(), app.find('pre').scrollTop]).to.deep.equal(['A', 200]);
    });

    it('is fetched once if it has missed a refresh', async () => {
      const app = await open({}, FRESH);
      await app.visit('b');
      await app.router.refresh();
      takeLine();
      await app.back();
      expect(takeLine()).to.equal('B exit, A resume, A fetch, A refresh');
    });

    it('goes beyond max, on reload() and on destroy(), with one exit each', async () => {
      const Page = kept('P', {
        exit() {
          log.push(`exit ${this.routeData.params.id}`);
        },
      });
      const app = await open({}, { at: 'b', limits: { max: 2 }, routes: { 'p/:id': Page } });
      const exits = () => log.filter((it) => it.startsWith('exit')).join();
      await app.visit('p/1', 'p/2', 'p/3', 'p/1');
      expect(exits()).to.equal('');
      await app.visit('p/4');
      expect(exits()).to.equal('exit 2');
      await app.router.reload();
      expect(exits()).to.equal('exit 2,exit 3,exit 1,exit 4');
      await app.visit('p/5');
      app.router.destroy();
      expect([exits(), app.find('h1')]).to.deep.equal([
        'exit 2,exit 3,exit 1,exit 4,exit 5,exit 4',
        null,
      ]);
    });

    it('goes after maxAge, but not while it is on its way back', async () => {
      let answer;
      const app = await open(
        { filters: [{ before: () => answer }] },
        { limits: { maxAge: 1000 }, plugins: [devtools()] },
      );
      const clock = stopClock();
      await app.visit('b');
      answer = deferred();
      const visit = app.router.visit('a');
      await quiet();
      clock.tick(1000);
      answer.resolve();
      await visit;
      await app.visit('b');
      clock.tick(999);
      openTab('Page');
      expect([log.includes('A exit'), texts('[aria-label=Kept] li')]).to.deep.equal([
        false,
        ['/a, for 0 s'],
      ]);
      clock.tick(1);
      expect(log.at(-1)).to.equal('A exit');
    });

    describe('in nested routes', () => {
      const OUTLET = '<div data-outlet style="height:60px;overflow:auto"></div>';
      const nested = (Parent, options) => {
        const children = { x: kept('X', {}, '<input><p style="height:900px">'), y: living('Y') };
        return open(
          {},
          { ...FRESH, at: 'p/x', routes: { p: { route: Parent, children } }, ...options },
        );
      };

      it('keeps a child under a parent that stays, also through its render', async () => {
        const app = await nested(living('P', {}, OUTLET));
        const input = app.find('input');
        await app.visit('p/y');
        app.find('main > div').innerHTML = `<h1>P</h1>${OUTLET}`;
        await quiet();
        expect(app.inSight()).to.equal('P Y');
        await app.back();
        expect([app.inSight(), app.find('input')]).to.deep.equal(['P X', input]);
      });

      it('lets a child go before a parent that is not kept', async () => {
        const app = await nested(living('P', {}, OUTLET));
        await app.visit('p/y', 'b', 'p/x', 'b');
        expect(log.filter((it) => /[XYP] exit/.test(it)).join()).to.equal(
          'Y exit,X exit,P exit,X exit,P exit',
        );
      });

      it('keeps a parent with its child, as one page', async () => {
        const app = await nested(kept('P', {}, OUTLET), {
          limits: { max: 1, staleAfter: Infinity },
        });
        app.find('[data-outlet]').scrollTop = 300;
        await app.visit('b');
        await app.back();
        expect([app.inSight(), app.find('[data-outlet]').scrollTop]).to.deep.equal(['P X', 300]);
        await app.visit('b', 'p/y');
        expect([app.inSight(), log.filter((it) => /[XP] (fetch|exit)/.test(it))]).to.eql([
          'P Y',
          [],
        ]);
      });
    });

    it('asks its guard when it is left, and not while it is away', async () => {
      const preventNavigation = sinon.spy();
      const app = await open({ preventNavigation }, { routes: pages('c') });
      await app.visit('b', 'c');
      expect(preventNavigation.callCount).to.equal(1);
    });

    it('lies beneath a modal in stack mode, and is kept once the stack lets go', async () => {
      const routes = { modal: living('M', { outlet: 'modal' }) };
      const app = await open({}, { ...FRESH, stacks: true, at: 'b', routes });
      await app.visit('a', 'modal');
      expect(app.inSight()).to.equal('A M');
      await app.go(-2);
      expect(app.inSight()).to.equal('B');
      await app.forward();
      expect([app.inSight(), log.filter((it) => /A (fetch|exit)/.test(it))]).to.eql([
        'A',
        ['A fetch'],
      ]);
    });

    it("serves a module's routes from a shell, beside a plain router, and for one user only", async () => {
      let user = 1;
      const app = await open({}, { ...FRESH, at: 'b', plugins: [shell(), perUser(() => user)] });
      const old = () => app.find('main').append(viewOf('<h1>OLD</h1>').el);
      track(new Router({ routes: { m: kept('M'), old } }));
      await app.visit('m', 'old', 'm', 'old');
      await app.back();
      expect([app.inSight(), log.filter((it) => it === 'M fetch').length]).to.deep.equal(['M', 1]);
      await app.visit('b');
      user = 2;
      takeLine();
      await app.back();
      expect(takeLine()).to.equal('M exit, M fetch, B exit, M show');
    });

    it('is inert if the stack shows it beneath a modal, after a failure has taken its entry', async () => {
      const routes = {
        modal: living('M', { outlet: 'modal' }),
        bad: living('BAD', { show: () => Promise.reject('planned') }),
      };
      const app = await open({}, { stacks: true, routes });
      await app.router.visit('bad', { replace: true });
      await app.visit('modal');
      await quiet();
      expect([app.inSight(), !!app.find('input').closest('[inert]'), takeErrors()]).to.eql([
        'A M',
        true,
        ['planned'],
      ]);
    });

    it('comes back whole after old code has drawn over its outlet', async () => {
      const old = () => (app.find('main').innerHTML = '<h1>OLD</h1>');
      const app = await open({}, { ...FRESH, routes: { old } });
      await app.visit('old');
      await app.back();
      expect(app.inSight()).to.equal('A');
    });
  });
}

describeInModes('keep()', (mode) => {
  it('needs the outlets plugin', async () => {
    const app = await mode.open({ routes: pages('a'), plugins: [keep()] });
    expect([takeErrors()[0].message, app.url]).to.deep.equal([
      'keep() needs the outlets plugin. Add it.',
      'a',
    ]);
  });

  it("leaves an app's own member alone, and names a misspelt value", async () => {
    const app = await openKeeping(mode, {
      routes: { a: living('A', { keep() {} }), b: living('B', { keep: 'inplace' }) },
    });
    await app.visit('b');
    expect([log, takeErrors()[0].message]).to.deep.equal([
      ['B fetch', 'A exit', 'B show'],
      "A route has keep: 'inplace'. Use true or 'in-place'.",
    ]);
  });
});

describe('keep()', () => {
  it('refuses a bad option, and names the fix', () => {
    for (const value of [-1, '5', NaN, null]) {
      expect(() => keep({ max: value })).to.throw('a number of 0 or more as its max');
    }
    expect(() => keep({ staleTime: 5 })).to.throw('Use max, maxAge or staleAfter');
    expect(() => keep(5)).to.throw('options such as');
    expect(() => new Router({ plugins: [keep] })).to.throw('Call it');
  });
});
