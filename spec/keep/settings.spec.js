// A route's own settings for keep, drop(), and the failures that leave a kept page as it is.
import Backbone from 'backbone';
import { keep, Router, shell } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { openTab, texts } from '../support/panel.js';
import { deferred, quiet } from '../support/waiting.js';

const namesOf = (hook) =>
  log
    .filter((it) => it.endsWith(hook))
    .map((it) => it[0])
    .join('');

describeInModes('keep: { inPlace, staleAfter }', (mode) => {
  const open = (setting, options, html) =>
    openKeeping(mode, {
      routes: { a: living('A', { keep: setting }, html), b: living('B', { keep: true }) },
      ...options,
    });

  for (const inPlace of [undefined, false, true]) {
    it(`keeps a page ${inPlace ? 'in' : 'out of'} the document with inPlace: ${inPlace}`, async () => {
      const app = await open({ inPlace });
      const heading = app.find('h1');
      await app.visit('b');
      expect(heading.isConnected).to.equal(!!inPlace);
      await app.back();
      expect([app.find('h1'), namesOf('refresh')]).to.eql([heading, 'A']);
    });
  }

  it('spares an endless list its refresh, and no other route', async () => {
    const app = await open({ staleAfter: Infinity });
    await app.visit('b', 'a', 'b');
    await quiet();
    expect(namesOf('refresh')).to.equal('B');
  });

  it("has a time of its own, also if that is shorter than the plugin's", async () => {
    const clock = sinon.useFakeTimers({ toFake: ['Date'] });
    const app = await open({ staleAfter: 1000 }, { limits: { staleAfter: Infinity } });
    for (const [time, refreshed] of [
      [999, ''],
      [1, 'A'],
    ]) {
      await app.visit('b');
      clock.tick(time);
      await app.back();
      expect(namesOf('refresh')).to.equal(refreshed);
    }
  });

  for (const [setting, fix] of [
    [{ inplace: true }, 'no option "inplace". Use inPlace or staleAfter'],
    [{ max: 2 }, 'no option "max"'],
    [{ inPlace: 'yes' }, 'true or false as its inPlace'],
    ...[-1, '5', NaN, null].map((it) => [{ staleAfter: it }, 'a number of 0 or more, or Infinity']),
  ]) {
    it(`names the fix for ${Object.entries(setting)}, and shows the page without keeping it`, async () => {
      const app = await open(setting);
      expect([app.inSight(), takeErrors().join()]).to.satisfy(
        ([seen, text]) => seen === 'A' && text.includes(fix),
      );
      await app.visit('b');
      expect(namesOf('exit')).to.equal('A');
    });
  }

  it("leaves alone a list or an instance that is the app's own", async () => {
    const app = await open(['filter'], {
      routes: { a: living('A', { keep: ['filter'] }), b: living('B', { keep: new Map() }) },
    });
    await app.visit('b', 'a');
    expect(namesOf('exit')).to.equal('AB');
  });

  it('has the devtools say that a page is set aside', async () => {
    const app = await open({ inPlace: true }, { plugins: [devtools()] }, '<style></style>');
    await app.visit('b');
    openTab('Page');
    expect(texts('[aria-label=Kept] li').join()).to.match(/^\/a, for \d+ s, set aside$/);
  });
});

describeInModes('drop()', (mode) => {
  const kept = (name, members, html) => living(name, { keep: true, ...members }, html);

  async function open(options = {}) {
    const plugin = keep({ staleAfter: Infinity });
    const routes = {
      a: kept('A'),
      b: living('B'),
      list: kept('L', { update() {} }),
      'item/:id': { name: 'item', route: kept('I') },
      p: { route: kept('P', {}, '<p data-outlet></p>'), children: { x: kept('X'), y: kept('Y') } },
      modal: living('M', { outlet: 'modal' }),
      ...options.routes,
    };
    const plugins = [plugin, ...(options.plugins ?? [])];
    const app = await openKeeping(mode, { ...options, routes, limits: false, plugins });
    return Object.assign(app, { drop: plugin.drop });
  }

  it('exits the page at a fragment or a name, which is then built anew', async () => {
    const app = await open();
    await app.visit('item/1', 'item/2', 'item/3', 'b');
    app.drop('/item/1#notes');
    app.drop({ name: 'item', params: { id: 3 } });
    log.push('|');
    await app.visit('item/2', 'a', 'item/1');
    expect(
      log
        .filter((it) => /[AI] (exit|show)|\|/.test(it))
        .slice(3)
        .join(),
    ).to.equal('I exit,I exit,|,I show');
  });

  it('exits all without a target, but not the page on screen', async () => {
    const app = await open();
    await app.visit('p/x', 'p/y', 'list');
    app.drop();
    expect([[...namesOf('exit')].sort().join(''), app.inSight()]).to.eql(['APXY', 'L']);
  });

  it('is not needed for the page on screen, whose route can turn keep off', async () => {
    const app = await open();
    await app.visit('a', 'item/1');
    app.router.currentRoute.keep = false;
    await app.visit('b');
    expect(namesOf('exit')).to.equal('I');
  });

  it('goes by the query only for a route without update', async () => {
    const app = await open();
    await app.visit('list?page=2', 'item/1?tab=2', 'b');
    for (const target of ['list', 'item/1', 'b', 'no/such/page']) app.drop(target);
    expect(namesOf('exit')).to.equal('L');
  });

  it('exits a parent with its last child, or if it is the target', async () => {
    const app = await open();
    await app.visit('p/x', 'p/y', 'b');
    app.drop('p/x');
    expect(namesOf('exit')).to.equal('X');
    app.drop('p/y');
    expect(namesOf('exit')).to.equal('XYP');
    await app.visit('p/x', 'a');
    app.drop('p');
    expect(namesOf('exit')).to.equal('XYPBXP');
  });

  it('lets a page come that is on its way back', async () => {
    let answer;
    const app = await open({ routes: { a: kept('A', { filters: [{ before: () => answer }] }) } });
    await app.visit('b');
    answer = deferred();
    await app.back();
    app.drop('a');
    answer.resolve();
    await quiet();
    expect([app.inSight(), namesOf('exit')]).to.eql(['A', 'B']);
  });

  it('exits a page that the stack has too, unless that is in sight', async () => {
    const app = await open({ stacks: true });
    await app.visit('list', 'modal');
    app.drop();
    expect([namesOf('exit'), app.inSight()]).to.eql(['A', 'L M']);
    await app.go(-2);
    expect([app.inSight(), namesOf('show')]).to.eql(['A', 'LMA']);
  });

  it("finds a module's page from a shell", async () => {
    const app = await open({ plugins: [shell()] });
    track(new Router({ routes: { m: { name: 'module', route: kept('N') } } }));
    await app.visit('m', 'b');
    app.drop({ name: 'module' });
    expect(namesOf('exit')).to.equal('N');
  });

  it('names the fix for what is no target, such as the model of an event', async () => {
    const app = await open();
    for (const value of [null, 7, new Backbone.Model()]) {
      expect(() => app.drop(value)).to.throw("a target such as 'posts/7', or nothing");
    }
  });

  it('throws for a name that no route has, and does nothing without a router', async () => {
    const app = await open();
    expect(() => app.drop({ name: 'iten' })).to.throw('iten');
    app.router.destroy();
    expect(() => app.drop({ name: 'iten' })).not.to.throw();
  });
});

describeInModes('The refresh of a kept page', (mode) => {
  async function comeBackTo(error) {
    let fetches = 0;
    const a = living('A', { keep: true, fetch: () => fetches++ && Promise.reject(error) });
    const app = await openKeeping(mode, { routes: { a, b: living('B') } });
    await app.visit('b');
    await app.back();
    return [app.inSight(), fetches, takeErrors()];
  }

  for (const [title, error] of Object.entries({
    'a timeout of fetch': new DOMException('', 'TimeoutError'),
    'a timeout of jQuery': { status: 0, statusText: 'timeout' },
    'a timeout of axios': Object.assign(new Error(), { code: 'ECONNABORTED' }),
    'a body that is cut off': new TypeError('Error in input stream'),
    'a body that is aborted': new DOMException('', 'AbortError'),
  })) {
    it(`leaves it as it is after ${title}`, async () => {
      expect(await comeBackTo(error)).to.eql(['A', 2, []]);
    });
  }

  it('reports any other error, whatever its text', async () => {
    const error = new Error('Failed to fetch');
    expect(await comeBackTo(error)).to.eql(['A', 2, [error]]);
  });
});
