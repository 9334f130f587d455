// Whose a read is, and what happens when its page is gone.
import Backbone from 'backbone';
import { expect } from 'chai';
import { afterSpec } from '../support/app.js';
import { deferred } from '../support/waiting.js';
import { describeOnAll, describeOnJQueries } from './world.js';

describeOnAll('requests(), when an old handler is left', (createWorld) => {
  let world, server, log, draw, notes, get;
  beforeEach(() => ({ server, log, draw, notes, get } = world = createWorld()));

  /** Each reads `one`, then calls `next`, and tells `fail` of an error. */
  const IDIOMS = {
    success: (next, fail) => world.model('one').fetch({ success: next, error: fail }),
    'an event': (next, fail) => world.model('one').on({ sync: next, error: fail }).fetch(),
    then: (next, fail) => get('one').then(next, fail),
    'a chain of then': (next, fail) =>
      get('one')
        .then((it) => it)
        .then(null, fail)
        .then(next),
    async await(next, fail) {
      try {
        await get('one');
        next();
      } catch {
        fail();
      }
    },
    async 'Promise.all, in nested async functions'(next, fail) {
      const load = async () => Promise.all([Promise.resolve().then(() => get('one'))]);
      await (async () => load())().then(next, fail);
    },
    'a view that fetches as it is made'(next) {
      const View = Backbone.View.extend({
        // Backbone's own needs jQuery.
        _ensureElement() {},
        initialize() {
          this.listenTo(this.model, 'change', next).model.fetch();
        },
      });
      new View({ model: world.model('one') });
    },
  };

  for (const [name, idiom] of Object.entries(IDIOMS)) {
    it(`drops a read that draws from ${name}, and the read that its answer begins`, async () => {
      const second = () => void get('two', { success: () => draw('SLOW'), error: notes('error') });
      await world.openOld({ slow: () => idiom(second, notes('error')) });
      await world.leaveDuring('slow', 'one');
      expect([world.page, log, server.count('two')]).to.eql(['B', [], 0]);

      await world.go('slow');
      await server.answer('one');
      await server.arrived('two');
      await world.go('a');
      await server.aborted('two');
      expect([world.page, log]).to.eql(['A', []]);

      await world.go('slow');
      await server.answer('one');
      await server.answer('two');
      expect([world.page, log]).to.eql(['SLOW', []]);
    });
  }

  it('resumes no await, not even for its finally', async () => {
    async function slow() {
      try {
        await get('one');
        await get('two');
      } catch {
        log.push('catch');
      } finally {
        log.push('finally');
      }
    }
    await world.openOld({ slow });
    await world.go('slow');
    await server.answer('one');
    await world.leaveDuring('slow', 'two');
    expect(log).to.eql([]);
  });

  it('leaves the model as it was, with no event', async () => {
    const model = world.model('one').on('change sync error', notes('event'));
    await world.openOld({ slow: () => model.fetch() });
    await world.leaveDuring('slow', 'one');
    expect([model.toJSON(), log]).to.eql([{}, []]);
  });

  it('drops it on Back, and for the same handler with other params', async () => {
    const app = await world.openOld({ 'p/:id': (id) => get(id).then(({ text }) => draw(text)) });
    await world.go('p/1');
    await server.arrived('1');
    await world.go('p/2');
    await server.aborted('1');
    await server.arrived('2');
    await app.go(-2);
    await server.aborted('2');
    expect(world.page).to.equal('A');
  });

  it('counts a listener for the route event as its handler, and HEAD as a read', async () => {
    await world.openOld({});
    new Backbone.Router({ routes: { slow: 'slow' } }).on('route:slow', () =>
      get('one', { type: 'HEAD', success: notes('success') }),
    );
    await world.leaveDuring('slow', 'one');
    expect(log).to.eql([]);
  });

  it('calls complete, once', async () => {
    await world.openOld({ slow: () => world.model('one').fetch({ complete: notes('complete') }) });
    await world.leaveDuring('slow', 'one');
    expect(log).to.eql(['complete']);
  });

  it('runs the callbacks of a save, and of a read that its answer begins', async () => {
    const success = () => get('one').then(notes('read'));
    await world.openOld({ slow: () => world.model('save').save({}, { success }) });
    await world.go('slow');
    await world.go('b');
    await server.answer('save');
    await server.answer('one');
    expect(log).to.eql(['read']);
  });

  it('runs the callbacks of a read from a timer, or from the user', async () => {
    const slow = () => {
      setTimeout(() => get('timer').then(notes('timer')));
      world.main.onclick = () => get('click').then(notes('click'));
    };
    await world.openOld({ slow });
    await world.go('slow');
    world.main.click();
    await server.arrived('timer', 'click');
    await world.go('b');
    await server.answer('timer');
    await server.answer('click');
    expect(log).to.eql(['timer', 'click']);
  });

  it('runs the callbacks of a read that follows a wait for the global fetch', async () => {
    const slow = async () => {
      await fetch(server.url('global'));
      await get('one').then(notes('read'));
    };
    await world.openOld({ slow });
    await world.go('slow');
    await server.answer('global');
    await world.go('b');
    await server.answer('one');
    expect(log).to.eql(['read']);
  });

  it('runs the callbacks of a read that except names', async () => {
    const urls = [];
    const except = (url) => urls.push(url) && url.endsWith('config');
    const slow = () => {
      world
        .model('config')
        .fetch({ success: notes('success') })
        .then(notes('then'));
      get('one');
    };
    await world.openOld({ slow }, { except });
    await world.leaveDuring('slow', 'one');
    await server.answer('config');
    expect(log).to.eql(['success', 'then']);
    expect(urls).to.eql([server.url('config'), server.url('one')]);
  });

  it('lets a poll go on that waits for a timer between its reads', async () => {
    const timer = deferred();
    const poll = () =>
      get('poll')
        .then(() => (world.$ ? world.$.Deferred((it) => timer.then(it.resolve)) : timer))
        .then(() => get('again').then(notes('again')));
    await world.openOld({ slow: poll });
    await world.go('slow');
    await server.answer('poll');
    await world.go('b');
    setTimeout(timer.resolve);
    await server.answer('again');
    expect(log).to.eql(['again']);
  });

  it('lets a long poll go on that asks again from complete', async () => {
    const complete = () => get('again').then(notes('again'));
    await world.openOld({ slow: () => get('poll', { complete }) });
    await world.leaveDuring('slow', 'poll');
    await server.answer('again');
    expect(log).to.eql(['again']);
  });

  it('drops a read that a handler begins after it has redirected', async () => {
    const slow = () => {
      world.router.navigate('b', { trigger: true });
      get('one', { success: () => draw('SLOW'), complete: () => done.resolve() });
    };
    const done = deferred();
    await world.openOld({ slow });
    await world.go('slow');
    await done;
    expect(world.page).to.equal('B');
  });

  it('drops it if the app pushes another section without trigger, and draws that itself', async () => {
    const slow = () => {
      world.router.navigate('post/7');
      get('one').then(() => draw('SLOW'));
      get('two').then(() => draw('SLOW'));
    };
    await world.openOld({ slow });
    await world.go('slow');
    world.router.navigate('post/7/tab');
    await server.answer('one');
    expect(world.page).to.equal('SLOW');
    world.router.navigate('about');
    draw('ABOUT');
    await server.aborted('two');
    expect(world.page).to.equal('ABOUT');
  });

  it('drops it if the app pushes another id without trigger, but not for another tab', async () => {
    const folder = () => ['one', 'two'].forEach((it) => get(it).then(() => draw(it)));
    await world.openOld({ 'folder/:id/:tab': folder });
    await world.go('folder/f1/files');
    world.router.navigate('folder/f1/v2');
    await server.answer('one');
    expect(world.page).to.equal('one');
    world.router.navigate('folder/f2/files');
    draw('F2');
    await server.aborted('two');
    expect(world.page).to.equal('F2');
  });

  it('drops nothing if a guard refuses, a filter bails or only the URL changes', async () => {
    const filters = [
      { before: ({ uriFragment }) => uriFragment === 'a?no' && Promise.reject({ status: 418 }) },
    ];
    await world.openOld(
      { slow: () => get('one').then(() => draw('SLOW')) },
      { filters, error() {} },
    );
    await world.go('slow');
    world.router.preventNavigation = true;
    await world.go('b');
    world.router.preventNavigation = false;
    world.router.navigate('slow?tab=2');
    await world.go('a?no');
    await server.answer('one');
    expect([world.page, server.count('one')]).to.eql(['SLOW', 1]);
  });
});

describeOnJQueries('requests(), when an old handler is left', (createWorld) => {
  let world, server, log, draw, notes, get, $;
  beforeEach(() => ({ server, log, draw, notes, get, $ } = world = createWorld()));

  it('calls no callback of $.when, done, fail or pipe, and raises no ajaxError', async () => {
    const events = 'ajaxError ajaxSuccess ajaxComplete ajaxStop';
    $(document).on(events, ({ type }) => log.push(type));
    afterSpec(() => $(document).off(events));
    const slow = () => {
      const one = get('one', { statusCode: { 0: notes('statusCode') } });
      const two = $.getJSON(server.url('two'), notes('getJSON')).fail(notes('fail'));
      one.done(notes('done')).pipe(notes('pipe'), notes('pipe'));
      $.when(one, two).done(notes('when')).fail(notes('when'));
    };
    await world.openOld({ slow });
    await world.leaveDuring('slow', 'one', 'two');
    expect([log, $.active]).to.eql([['ajaxComplete', 'ajaxComplete', 'ajaxStop'], 0]);
    expect(server.count('one')).to.equal(1);
  });

  it('takes the URL as an argument of its own, or among the options', async () => {
    const slow = () => {
      $.ajax(server.url('one'));
      $.ajax(undefined, { url: server.url('two'), error: notes('error') });
    };
    await world.openOld({ slow });
    await world.leaveDuring('slow', 'one', 'two');
    expect(log).to.eql([]);
  });

  it('hides the spinners of always, on the jqXHR and on what is made of it', async () => {
    const slow = () => {
      const one = get('one').always((xhr, status) => log.push(`${status} ${xhr.state()}`));
      one.then(notes('then')).always(notes('chain'));
      $.when(one, get('two')).always(notes('when'));
    };
    await world.openOld({ slow });
    await world.leaveDuring('slow', 'one', 'two');
    expect(log).to.have.members(['abort rejected', 'chain', 'when']);
  });

  const IDIOMS = {
    done: (next) => get('one').done(next),
    always: (next) => get('one').always(next),
    '$.when of one': (next) => $.when(get('one')).done(next),
    '$.when of two': (next) => $.when(get('one'), 7).then(next),
    'a Deferred of its own'(next) {
      const loaded = new $.Deferred();
      world.model('one').fetch({ success: loaded.resolve });
      $.when(loaded.promise()).then(next);
    },
  };
  for (const [name, idiom] of Object.entries(IDIOMS)) {
    it(`drops a read that was begun from ${name}`, async () => {
      const second = () => void get('two').done(() => draw('SLOW'));
      await world.openOld({ slow: () => idiom(second) });
      await world.go('slow');
      await server.answer('one');
      await world.leaveDuring('slow', 'two');
      expect(world.page).to.equal('B');
    });
  }

  it('draws nothing if the user leaves between the answer and the timer of then', async () => {
    const slow = () => {
      const loaded = $.Deferred();
      const success = () => queueMicrotask(() => world.router.navigate('b', { trigger: true }));
      get('one', { success })
        .done(loaded.resolve)
        .then(() => draw('SLOW'));
      loaded.then(() => draw('SLOW'));
    };
    await world.openOld({ slow });
    await world.go('slow');
    await server.answer('one');
    expect(world.page).to.equal('B');
  });

  it('lets the script of JSONP arrive, as it would throw without its callback', async () => {
    const done = deferred();
    const options = {
      dataType: 'jsonp',
      success: notes('success'),
      complete: ({ status }) => done.resolve(status),
    };
    await world.openOld({ slow: () => get('one', options) });
    await world.go('slow');
    await world.go('b');
    await server.answer('one');
    expect([await done, log]).to.eql([200, []]);
  });

  it("calls neither the error of $.ajaxSetup nor a prefilter's, and still does for a real one", async () => {
    $.ajaxSetup({ error: notes('default') });
    afterSpec(() => delete $.ajaxSettings.error);
    $.ajaxPrefilter(({ url }, _given, xhr) => {
      if (url === server.url('one')) xhr.fail(notes('prefilter'));
    });
    await world.openOld({ slow: () => get('one') });
    await world.leaveDuring('slow', 'one');
    expect(log).to.eql([]);
    await world.go('slow');
    await server.answer('one', 500);
    expect(log).to.eql(['prefilter', 'default']);
  });

  it('leaves a Deferred alone that has nothing to do with a read', async () => {
    const closed = $.Deferred();
    const slow = () => closed.done(notes('done')).then(notes('then'));
    await world.openOld({ slow, next: () => get('one').done(closed.resolve) });
    await world.go('slow');
    await world.go('next');
    await server.answer('one');
    expect(log).to.eql(['done', 'then']);
  });
});
