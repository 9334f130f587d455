// A read that the app keeps, so that each page can wait for it.
import Backbone from 'backbone';
import { Route } from 'backbone.vagus';
import { expect } from 'chai';
import { takeErrors } from '../support/guard-rails.js';
import { deferred } from '../support/waiting.js';
import { describeOnAll, describeOnFetch, describeOnJQueries, replace } from './world.js';

describeOnAll('requests(), with a read that pages share', (createWorld) => {
  let world, server, log, draw, notes, get, kept;
  beforeEach(() => {
    ({ server, log, draw, notes, get } = world = createWorld());
    kept = undefined;
  });

  /** A handler for `p/:id` that waits for what `load` gives the first time. */
  const waitingFor = (load) => ({
    'p/:id': (id) =>
      void (kept ??= load()).then((answer) => {
        log.push(id);
        draw(`${id} ${answer.text ?? answer}`);
      }),
  });

  const LOADS = {
    'the request itself': () => get('one'),
    'what then has made of it': () => get('one').then(({ text }) => text),
    'a second read that its answer begins': () => get('first').then(() => get('one')),
  };
  for (const [name, load] of Object.entries(LOADS)) {
    const answer = async () => {
      if (server.count('first')) await server.answer('first');
      await server.answer('one');
    };

    it(`answers the newer page alone, if they keep ${name}`, async () => {
      await world.openOld(waitingFor(load));
      await world.go('p/1');
      await world.go('p/2');
      await answer();
      expect([world.page, log, server.count('one')]).to.eql(['2 one', ['2'], 1]);
    });

    it(`asks again for a page that comes after it was dropped, if they keep ${name}`, async () => {
      await world.openOld(waitingFor(load));
      const first = name.includes('second') ? 'first' : 'one';
      await world.leaveDuring('p/1', first);
      await world.leaveDuring('p/2', first);
      await world.go('p/3');
      await answer();
      await world.go('p/4');
      await world.afterCallbacks();
      expect([world.page, log, server.count(first)]).to.eql(['4 one', ['3', '4'], 3]);
    });
  }

  for (const isLate of [false, true]) {
    it(`fills the collection for a page that ${isLate ? 'comes later' : 'comes next'}, without the first one's success`, async () => {
      const list = world.collection('list');
      async function show(id) {
        await (kept ??= list.fetch({ success: notes('success'), complete: notes('complete') }));
        draw(`${id} ${list.pluck('text')}`);
      }
      await world.openOld({ 'p/:id': show });
      await (isLate ? world.leaveDuring('p/1', 'list') : world.go('p/1'));
      await world.go('p/2');
      await server.answer('list');
      expect([world.page, log]).to.eql(['2 list', ['complete']]);
    });
  }

  it('tells only the newer page of a failure', async () => {
    const show = (id) => (kept ??= get('one')).then(null, ({ status }) => log.push([id, status]));
    await world.openOld({ 'p/:id': show });
    await world.leaveDuring('p/1', 'one');
    await world.go('p/2');
    await server.answer('one', 500);
    expect(log).to.eql([['2', 500]]);
  });

  it('leaves out the callbacks of a page on a read of the app, and does not abort that', async () => {
    await world.openOld(waitingFor());
    kept = get('one').then((answer) => answer);
    kept.then(notes('app'));
    await world.go('p/1');
    await world.go('b');
    await server.answer('one');
    expect([world.page, log]).to.eql(['B', ['app']]);
  });

  it('keeps a read of a page that the app has come to wait for', async () => {
    await world.openOld(waitingFor(() => get('one')));
    await world.go('p/1');
    kept.then(notes('app'));
    await world.go('b');
    await server.answer('one');
    expect([world.page, log]).to.eql(['B', ['app']]);
  });

  it('does not let the router abort it, if each fetch returns it', async () => {
    const Page = Route.extend({
      fetch: () => (kept ??= get('one')),
      show: ({ params }) => draw(params.id),
    });
    await world.openOurs({ 'p/:id': Page });
    await world.go('p/1');
    await world.go('p/2');
    await server.answer('one');
    expect([world.page, server.count('one')]).to.eql(['2', 1]);
  });

  it("gives the newer page what its own listeners begin on the first one's answer", async () => {
    const list = world.collection('list');
    const first = () => void (kept = list.fetch());
    const second = () => {
      kept.then(() => {});
      list.on('sync', () => get('more').then(() => draw('MORE')));
    };
    await world.openOld({ first, second });
    await world.go('first');
    await world.go('second');
    await server.answer('list');
    await server.answer('more');
    expect(world.page).to.equal('MORE');
  });
});

describeOnJQueries('requests(), with a read that pages share', (createWorld) => {
  let world, server, log, draw, notes, get, $;
  beforeEach(() => ({ server, log, draw, notes, get, $ } = world = createWorld()));

  it('follows $.when, and drops the part that only the first page wanted', async () => {
    let both;
    const wait = () => (both ??= $.when(get('one'), get('two')));
    const first = () => $.when(wait(), get('own')).done(notes('first'));
    const second = () => wait().done(([one], [two]) => draw(one.text + two.text));
    await world.openOld({ first, second });
    await world.go('first');
    await server.arrived('own');
    await world.go('second');
    await server.aborted('own');
    await server.answer('two');
    await server.answer('one');
    expect([world.page, log]).to.eql(['onetwo', []]);
  });

  it('goes on with a kept chain whose page was left between the answer and its callback', async () => {
    let kept;
    const leave = () => queueMicrotask(() => world.router.navigate('b', { trigger: true }));
    const load = () =>
      get('one', { success: leave })
        .then()
        .then(({ text }) => text);
    await world.openOld({ slow: () => (kept ??= load()).done(draw) });
    await world.go('slow');
    await server.answer('one');
    await world.go('slow');
    await world.afterCallbacks();
    expect([world.page, server.count('one')]).to.eql(['one', 1]);
  });

  it('fills a kept model by JSONP for a later page, although nobody wanted the first answer', async () => {
    let kept;
    let ended = deferred();
    const model = world.model('one');
    const load = () => model.fetch({ dataType: 'jsonp' });
    await world.openOld({
      slow: () => (kept ??= load()).always(() => ended.resolve(model.get('text'))),
    });
    await world.go('slow');
    await world.go('b');
    await server.answer('one');
    expect(await ended).to.be.undefined;
    ended = deferred();
    await world.go('slow');
    await server.answer('one');
    expect(await ended).to.equal('one');
  });

  it('gives the kept jqXHR the status and the response of the second request', async () => {
    let xhr;
    await world.openOld({ slow: () => (xhr ??= get('one')).always(() => log.push(xhr.state())) });
    await world.leaveDuring('slow', 'one');
    await world.go('slow');
    expect([xhr.state(), xhr.readyState]).to.eql(['pending', 1]);
    await server.answer('one');
    expect([log, xhr.status, xhr.responseJSON, $.active]).to.eql([
      ['rejected', 'resolved'],
      200,
      { text: 'one' },
      0,
    ]);
    expect(xhr.getResponseHeader('content-type')).to.equal('application/json');
  });

  it('lets the router abort neither a read that except names, nor hide an abort of the app', async () => {
    let xhr;
    const Page = Route.extend({ fetch: () => get('config').done(notes('config')) });
    const own = () => void (xhr = get('one', { error: (_xhr, status) => log.push(status) }));
    await world.openOurs({ page: Page, own }, { except: (url) => url.endsWith('config') });
    await world.go('page');
    await world.go('own');
    xhr.abort();
    await server.answer('config');
    expect(log).to.eql(['abort', 'config']);
  });

  it('follows a Backbone.ajax that makes a native promise of the jqXHR', async () => {
    let kept;
    replace(Backbone, 'ajax', (options) => Promise.resolve($.ajax(options)));
    const show = async (id) => draw(id + (await (kept ??= get('one'))).text);
    await world.openOld({ 'p/:id': show });
    await world.leaveDuring('p/1', 'one');
    await world.go('p/2');
    await server.answer('one');
    expect(world.page).to.equal('2one');
  });
});

describeOnFetch('requests(), with a promise', (createWorld) => {
  let world, server, log, notes, get;
  beforeEach(() => ({ server, log, notes, get } = world = createWorld()));

  it('runs finally for a read that is dropped, and passes a value or an error on otherwise', async () => {
    const note = (it) => log.push(it.status ?? it.text);
    await world.openOld({
      slow: () => get('one').finally(notes('end')).finally().then(note, note),
    });
    await world.leaveDuring('slow', 'one');
    for (const status of [200, 500]) {
      await world.go('slow');
      await server.answer('one', status);
      await world.go('a');
    }
    expect(log).to.eql(['end', 'end', 'one', 'end', 500]);
  });

  it("lets the app's own signal abort it, with the usual error", async () => {
    const controller = new AbortController();
    const slow = () =>
      get('one', { signal: controller.signal }).catch(({ name }) => log.push(name));
    await world.openOld({ slow });
    await world.go('slow');
    await server.arrived('one');
    controller.abort();
    await server.aborted('one');
    expect(log).to.eql(['AbortError']);
  });

  it('drops the other reads although one clean-up throws', async () => {
    const error = new Error('planned');
    const complete = () => {
      throw error;
    };
    await world.openOld({ slow: () => [get('one', { complete }), get('two')] });
    await world.leaveDuring('slow', 'one', 'two');
    expect(takeErrors()).to.eql([error]);
  });
});
