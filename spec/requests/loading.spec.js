// A plain handler's page is loading until its reads have ended.
import Backbone from 'backbone';
import { announce, progress, Route, scroll } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { fixture } from '../support/app.js';
import { deferred, quiet } from '../support/waiting.js';
import { describeOnAll, describeOnLatestJQuery } from './world.js';

const fakeTimers = () => sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });

describeOnAll('requests(), while a plain handler is loading', (createWorld) => {
  let world, server, log, draw, notes, get;
  beforeEach(() => ({ server, log, draw, notes, get } = world = createWorld()));

  it("holds the after filters and the outcome until it has drawn, but not Backbone's events", async () => {
    const slow = () =>
      void get('one')
        .then(() => get('two'))
        .then(() => {})
        .then(() => draw('SLOW'));
    const filters = [{ after: () => void log.push(`after ${world.page}`) }];
    await world.openOld({ slow }, { filters });
    log.length = 0;
    Backbone.history.on('route', notes('route'));
    world.router.visit('slow').then(({ status }) => log.push(status));
    await server.answer('one');
    expect(log).to.eql(['route']);
    await server.answer('two');
    expect(log).to.eql(['route', 'after SLOW', 'completed']);
  });

  it('waits for a read that another page has begun', async () => {
    let kept;
    const show = async (id) => draw(id + (await (kept ??= get('one'))).text);
    await world.openOld({ 'p/:id': show });
    const outcomes = ['p/1', 'p/2'].map((it) => world.router.visit(it));
    outcomes[1].then(() => log.push(world.page));
    await server.answer('one');
    expect([(await outcomes[0]).status, log]).to.eql(['cancelled', ['2one']]);
  });

  it('shows the status route if the promise that it has returned fails', async () => {
    const statusRoutes = { 401: Route.extend({ show: ({ error }) => draw(error.status) }) };
    await world.openOurs({ slow: () => world.model('one').fetch() }, { statusRoutes });
    const outcome = world.router.visit('slow');
    await server.answer('one', 401);
    expect([(await outcome).status, world.page]).to.eql(['failed', '401']);
  });

  it('leaves the error of any other read to the app', async () => {
    const slow = () => void get('one').then(null, notes('error'));
    await world.openOurs({ slow }, { statusRoutes: { 500: notes('status route') } });
    const outcome = world.router.visit('slow');
    await server.answer('one', 500);
    expect([(await outcome).status, log]).to.eql(['completed', ['error']]);
  });

  it('has announce speak the new heading, and give it the focus', async () => {
    const slow = () => void get('one').then(() => draw('SLOW'));
    await world.openOld({ slow }, { plugins: [announce()] });
    const region = document.querySelector('[aria-live]');
    await world.go('slow');
    expect([region.textContent, document.activeElement]).to.eql(['', document.body]);
    await server.answer('one');
    expect([region.textContent, document.activeElement.textContent]).to.eql(['SLOW', 'SLOW']);
  });
});

describeOnLatestJQuery('requests(), while a plain handler is loading', (createWorld) => {
  let world, server, log, draw, notes, get;
  beforeEach(() => ({ server, log, draw, notes, get } = world = createWorld()));

  const slow = () => void get('one').done(() => draw('SLOW'));

  it('waits for a promise that has no read, and reports its failure once', async () => {
    const answers = [deferred(), deferred()];
    const error = (it) => log.push(it);
    await world.openOurs({ 'p/:id': (id) => answers[id] }, { error });
    world.router.on('transition:end', ({ status }) => log.push(status));
    await world.go('p/0');
    expect(log).to.eql([]);
    answers[0].resolve();
    await quiet();
    await world.go('p/1');
    answers[1].reject('planned');
    await quiet();
    expect(log).to.eql(['completed', 'planned', 'failed']);
  });

  it('shows the progress bar, and gives up after 10 seconds without dropping anything', async () => {
    await world.openOld({ slow }, { plugins: [progress()] });
    const clock = fakeTimers();
    world.router.visit('slow').then(({ status }) => log.push(status));
    await quiet();
    clock.tick(9999);
    await quiet();
    expect([log, !!document.querySelector('.vagus-progress')]).to.eql([[], true]);
    clock.tick(1);
    await quiet();
    expect([log, !!document.querySelector('.vagus-progress')]).to.eql([['completed'], false]);
    await server.answer('one');
    expect(world.page).to.equal('SLOW');
  });

  it('shows the status route for a failure after that too, unless the page has been left', async () => {
    const answers = [deferred(), deferred()];
    const options = { statusRoutes: { 504: () => draw('504') }, error: notes('reported') };
    await world.openOurs({ 'p/:id': (id) => answers[id] }, options);
    const clock = fakeTimers();
    await world.go('p/0');
    await world.go('p/1');
    clock.tick(10_000);
    await quiet();
    answers[0].reject({ status: 504 });
    await quiet();
    expect([log, world.page]).to.eql([['reported'], 'A']);
    answers[1].reject({ status: 504 });
    await quiet();
    expect([log, world.page]).to.eql([['reported'], '504']);
  });

  it('owns and waits for the reads of a status handler and of a child', async () => {
    const statusRoutes = { 404: slow };
    const routes = { p: { route: Route, children: { x: slow } } };
    await world.openOurs(routes, { statusRoutes });
    for (const fragment of ['missing', 'p/x']) {
      await world.leaveDuring(fragment, 'one');
      world.router.visit(fragment).then(() => log.push(world.page));
      await server.answer('one');
      await world.go('a');
    }
    expect(log).to.eql(['SLOW', 'SLOW']);
  });

  it('waits for an async filter first, and owns what the handler then reads', async () => {
    const filters = [{ before: ({ uriFragment }) => uriFragment === 'slow' && get('session') }];
    await world.openOld({ slow }, { filters });
    await world.go('slow');
    await server.answer('session');
    await world.leaveDuring('slow', 'one');
    expect(world.page).to.equal('B');
  });

  describe('with scroll()', () => {
    let app;
    beforeEach(async () => {
      fixture('<p style="height:4000px"></p>');
      app = await world.openOld({ slow }, { plugins: [scroll()] });
      scrollTo(0, 500);
      await world.go('slow');
    });

    it('goes to the top only once it has drawn', async () => {
      expect(scrollY).to.equal(500);
      await server.answer('one');
      expect(scrollY).to.equal(0);
    });

    it('stays where the user has scrolled to meanwhile', async () => {
      dispatchEvent(new WheelEvent('wheel'));
      await server.answer('one');
      expect(scrollY).to.equal(500);
    });

    it('keeps the position of the page before, if the user goes back early', async () => {
      scrollTo(0, 0);
      await app.back();
      expect(scrollY).to.equal(500);
    });
  });
});
