// The options of requests(), the ways that apps send their reads, and destroy().
import Backbone from 'backbone';
import { requests, Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { track } from '../support/app.js';
import { deferred, quiet } from '../support/waiting.js';
import { describeOnJQueries, describeOnLatestJQuery, replace } from './world.js';

describe('requests()', () => {
  it('refuses bad options, and names the fix', () => {
    for (const options of [null, 'config', /config/, () => true]) {
      expect(() => requests(options)).to.throw(TypeError, 'needs options such as { except:');
    }
    expect(() => requests({ ignore() {} })).to.throw(TypeError, 'no option "ignore". Use except.');
    expect(() => requests({ except: /config/ })).to.throw(TypeError, 'a function as its except');
    expect(() => new Router({ plugins: [requests] })).to.throw(TypeError, '[requests()]');
  });
});

describeOnJQueries('requests()', (createWorld) => {
  it('leaves no patch behind once its last router is destroyed', async () => {
    const world = createWorld();
    const { $ } = world;
    replace(Backbone, 'ajax', (options) => $.ajax(options));
    const { Model, Collection } = Backbone;
    const patched = () => [
      ...[$.ajax, $.when, $.Deferred, $.event.trigger, Backbone.ajax, Backbone.sync],
      ...[Model.prototype.fetch, Collection.prototype.fetch],
    ];
    const before = patched();
    await world.openOurs({ slow: () => void world.get('one').done(world.notes('done')) });
    new Router({ plugins: [requests()] }).destroy();
    await world.leaveDuring('slow', 'one');
    world.router.destroy();
    expect([patched(), world.log]).to.eql([before, []]);
  });

  it("leaves a Deferred's arguments, context, progress and errors as jQuery has them", async () => {
    const world = createWorld();
    const { $ } = world;
    async function play() {
      const seen = [];
      const note = (name) =>
        function (...args) {
          seen.push([name, this?.name, ...args]);
          return name;
        };
      const [good, bad] = [$.Deferred(note('set up')), $.Deferred()];
      seen.length = 0;
      good.done(note('done'), [[note('listed')], null]).always(note('always'));
      good.then().then(note('then'), null, note('progress')).done(note('next'));
      bad.then(note('never')).then(null, note('caught')).always(note('after'));
      $.when(good, 7).done(note('when'));
      good.notify(1).resolveWith({ name: 'context' }, [2, 3]);
      bad.rejectWith({ name: 'context' }, [4, 5]);
      await world.afterCallbacks();
      return seen;
    }
    const expected = await play();
    let actual;
    await world.openOurs({ page: () => void (actual = play()) });
    await world.go('page');
    expect(await actual)
      .to.eql(expected)
      .and.to.have.length.above(8);
    expect(await play()).to.eql(expected);
  });
});

describeOnLatestJQuery('requests()', (createWorld) => {
  let world, server, log, draw, notes, get;
  beforeEach(() => ({ server, log, draw, notes, get } = world = createWorld()));

  const slow = () =>
    void world.model('one').fetch({ success: () => draw('SLOW'), error: notes('error') });

  async function expectOwnedReads() {
    await world.leaveDuring('slow', 'one');
    expect([world.page, log]).to.eql(['B', []]);
    world.router.visit('slow').then(() => log.push(world.page));
    await server.answer('one');
    expect(log).to.eql(['SLOW']);
  }

  it('says once that it can see no request, and lets the app go on', async () => {
    replace(Backbone, '$', undefined);
    const app = await world.openOurs({}, { error: ({ message }) => log.push(message) });
    await app.visit('b');
    expect([world.page, log.length]).to.eql(['B', 1]);
    expect(log[0]).to.match(/cannot see any request\. Set Backbone\.\$ .* or give Backbone\.ajax/);
  });

  it('reports an except that throws, and leaves that read alone', async () => {
    const except = () => {
      throw new Error('planned');
    };
    await world.openOld({ slow }, { except, error: ({ message }) => log.push(message) });
    await world.go('slow');
    await world.go('b');
    await server.answer('one');
    expect([world.page, log]).to.eql(['SLOW', ['planned']]);
  });

  it('sees a Backbone.sync built on fetch, which is set after the router was made', async () => {
    await world.openOld({ slow });
    replace(Backbone, 'sync', (_method, model, { signal, success, error }) =>
      fetch(model.url, { signal })
        .then((response) => response.json())
        .then(success, error),
    );
    await expectOwnedReads();
  });

  it('sees a Backbone.sync that waits for a token, and then calls the stock one', async () => {
    const { sync } = Backbone;
    replace(Backbone, 'sync', async (...args) => sync(await args[0], ...args.slice(1)));
    await world.openOld({ slow });
    await expectOwnedReads();
  });

  it('sees a Backbone.ajax that returns a bare XMLHttpRequest', async () => {
    replace(Backbone, 'ajax', ({ url, success, error }) => {
      const xhr = new XMLHttpRequest();
      Object.assign(xhr, { onload: () => success(JSON.parse(xhr.response)), onabort: error });
      xhr.open('GET', url);
      xhr.send();
      return xhr;
    });
    await world.openOld({ slow });
    await expectOwnedReads();
  });

  it('passes on a save, a sync that answers at once, and a model without a URL', async () => {
    replace(Backbone, 'sync', (method, _model, { success }) => success({ method }));
    const model = new Backbone.Model();
    const page = () => [model.save(), log.push(model.get('method')), model.fetch()];
    const app = await world.openOurs({ page });
    await app.visit('page');
    expect([log, model.get('method')]).to.eql([['create'], 'read']);
  });

  it("leaves a read alone that has another library's promise", async () => {
    const answer = deferred();
    replace(Backbone, 'ajax', ({ success }) => ({ then: answer.then(success).then.bind(answer) }));
    const app = await world.openOld({ slow });
    await app.visit('slow', 'b');
    answer.resolve({});
    await quiet();
    expect(world.page).to.equal('SLOW');
  });

  it("lets an app's tests stub Backbone.ajax, and read that stub", async () => {
    const app = await world.openOld({ slow });
    sinon.stub(Backbone, 'ajax').callsFake(async ({ success }) => success(await {}));
    await app.visit('slow');
    expect([world.page, Backbone.ajax.callCount]).to.eql(['SLOW', 1]);
    Backbone.ajax.restore();
  });

  it('leaves the read of an add-on alone that calls the handler later', async () => {
    const { route } = Backbone.Router.prototype;
    replace(Backbone.Router.prototype, 'route', function (pattern, name, callback) {
      const checked = () => get('session').done(() => callback());
      return route.call(this, pattern, name, pattern === 'late' ? checked : callback);
    });
    await world.openOurs({});
    track(new Router({ routes: { late: () => draw('LATE') }, plugins: [requests()] }));
    await world.go('late');
    await server.answer('session');
    expect(world.page).to.equal('LATE');
  });
});
