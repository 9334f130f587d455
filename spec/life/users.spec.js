// A page of one user is not shown to the next, and a URL that was refused is not remembered.
import Backbone from 'backbone';
import { perUser, shell, sticky } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping, viewOf } from '../support/keeping.js';
import { log, page, shown } from '../support/pages.js';
import { createServer } from '../support/requests.js';
import { deferred, quiet } from '../support/waiting.js';

describeInModes("The last user's page", (mode) => {
  let user, server;
  beforeEach(() => {
    user = 'ann';
    server = createServer();
  });

  async function open(members, routes) {
    const Inbox = living('INBOX', {
      fetch: (data) => server.get(user).done((it) => (data.mail = it)),
      show: ({ mail }) => viewOf(`<h1>${mail}</h1>`),
      ...members,
    });
    const app = await openKeeping(mode, {
      at: 'inbox',
      routes: { inbox: Inbox, b: living('B'), ...routes },
      plugins: [perUser(() => user)],
    });
    await server.answer('ann');
    return app;
  }
  it("is drawn anew by a refresh, if it is a plain handler's", async () => {
    const draw = (id) => void log.push(`${id} for ${user}`);
    const plugins = [shell(), perUser(() => user)];
    const app = await mode.open({ routes: { a() {}, 'ours/:id': draw }, plugins });
    new Backbone.Router({ routes: { 'old/:id': draw } });
    for (const fragment of ['ours/1', 'old/2']) {
      await app.visit(fragment);
      user = user === 'ann' ? 'bob' : 'ann';
      await app.router.refresh();
    }
    expect(log).to.deep.equal(['1 for ann', '1 for bob', '2 for bob', '2 for ann']);
  });

  const switching = (then) =>
    living('SWITCH', {
      fetch(data) {
        user = 'bob';
        return then.call(this, data);
      },
    });

  for (const [title, members] of Object.entries({
    'a plain route': {},
    'a kept route with update': { keep: true, update() {} },
  })) {
    it(`gives way to the new user's, if ${title} is redirected to`, async () => {
      const route = switching(({ transition }) => transition.redirect('inbox'));
      const app = await open(members, { switch: route });
      app.router.visit('switch');
      await server.answer('bob');
      expect([app.url, app.inSight()]).to.deep.equal(['inbox', 'bob']);
    });
  }

  it('gives way if the route that has changed the user bails', async () => {
    const route = switching(function () {
      this.bail();
    });
    const app = await open({}, { switch: route });
    await app.visit('switch');
    await quiet();
    expect(app.inSight()).to.equal('');
    await server.answer('bob');
    expect([app.url, app.inSight()]).to.deep.equal(['inbox', 'bob']);
  });

  for (const method of ['reload', 'refresh']) {
    it(`is gone if ${method}() fails with 403, whatever its guard says`, async () => {
      const app = await open({ preventNavigation: true });
      user = 'bob';
      const outcome = app.router[method]();
      await server.fail('bob', 403);
      expect([(await outcome).status, app.inSight()]).to.deep.equal(['failed', '']);
      expect([takeErrors().length, server.open()]).to.deep.equal([1, []]);
    });
  }

  it('is gone if a poll fails', async () => {
    const app = await open();
    user = 'bob';
    app.router.refresh({ background: true });
    await server.fail('bob', 500);
    expect(app.inSight()).to.equal('');
    takeErrors();
  });

  it('is replaced by a visit to its own URL', async () => {
    const app = await open();
    user = 'bob';
    app.router.visit('inbox');
    await server.answer('bob');
    expect(app.inSight()).to.equal('bob');
  });

  it('is not shown if the user changes while it loads', async () => {
    const app = await open();
    await app.visit('b');
    const outcome = app.router.visit('inbox');
    await quiet();
    user = 'bob';
    await server.answer('ann');
    expect(app.inSight()).not.to.equal('ann');
    await server.answer('bob');
    expect([(await outcome).status, app.inSight()]).to.deep.equal(['completed', 'bob']);
  });

  it('is not put up again under the address of a page that has failed', async () => {
    const app = await open({}, { bad: living('BAD', { fetch: () => server.get('bad') }) });
    app.router.visit('bad');
    await server.fail('bad', 0);
    takeErrors();
    user = 'bob';
    app.router.refresh();
    await server.answer('bad');
    expect([app.url, app.inSight()]).to.deep.equal(['bad', 'BAD']);
  });

  it('never stays if the function makes a new object each time', async () => {
    const routes = { a: living('A', { update() {} }) };
    const app = await openKeeping(mode, { routes, plugins: [perUser(() => ({ user }))] });
    await app.router.setQuery({ q: 1 });
    expect(log).to.deep.equal(['A fetch', 'A exit', 'A show']);
  });

  it('fails with a clear error if a route changes the user each time', async () => {
    const app = await open({}, { loop: living('LOOP', { fetch: () => void (user += '!') }) });
    const { status, error } = await app.router.visit('loop');
    expect([status, takeErrors()]).to.deep.equal(['failed', [error]]);
    expect(error.message).to.contain('The user changes each time that "loop" loads');
  });
});

describeInModes("A guest's draft, once the guest has signed in,", (mode) => {
  let user;
  async function open(filters) {
    user = null;
    const Form = living('FORM', { preventNavigation: true }, '<p data-outlet>');
    const app = await openKeeping(mode, {
      at: 'form',
      routes: { form: { route: Form, children: { x: living('X', { filters }) } } },
      plugins: [perUser(() => user)],
    });
    return app;
  }

  it('is not lost to a poll', async () => {
    const app = await open();
    user = 'ann';
    expect((await app.router.refresh({ background: true })).status).to.equal('blocked');
    expect([app.inSight(), log]).to.deep.equal(['FORM', []]);
  });

  it('is not lost to a tab whose filter finds the user', async () => {
    const app = await open([{ before: () => void (user = 'ann') }]);
    expect((await app.router.visit('form/x')).status).to.equal('blocked');
    expect([app.url, app.inSight(), log]).to.deep.equal(['form', 'FORM', []]);
    await app.router.visit('form/x', { force: true });
    expect([app.inSight(), log.includes('FORM exit')]).to.deep.equal(['FORM X', true]);
  });
});

describeInModes('sticky(), after a refusal,', (mode) => {
  const REFUSALS = {
    'transition.redirect': ({ transition }) => transition.redirect('home'),
    'a named target': ({ transition }) => transition.redirect({ name: 'home' }),
    'navigate, after a wait': async function () {
      await quiet();
      this.navigate('home', { trigger: true });
    },
  };
  for (const [title, refuse] of Object.entries(REFUSALS)) {
    const open = (at) => {
      function before(data) {
        return data.query.tenant === 'forbidden' && refuse.call(this, data);
      }
      const show = ({ query }) => void log.push(`tenant ${query.tenant}`);
      const route = page('HOME', { filters: [{ before }], show });
      const routes = { a: page('A'), home: { name: 'home', route } };
      return mode.open({ routes, plugins: [sticky({ query: ['tenant'] })] }, at);
    };

    it(`never shows a first page that is refused by ${title}`, async () => {
      const app = await open('home?tenant=forbidden');
      await quiet();
      expect(log).not.to.include('tenant forbidden');
      app.expectState('[home]', 'HOME');
    });

    it(`goes on with the last good tenant after ${title}`, async () => {
      const app = await open('a?tenant=good');
      await app.visit('home?tenant=forbidden');
      expect(log).not.to.include('tenant forbidden');
      app.expectState('a?tenant=good [home?tenant=good]', 'HOME');
    });
  }

  const params = ({ lang }) => {
    if (lang === 'xx') throw new Error('No such language');
  };
  const openLanguages = (members) =>
    mode.open(
      {
        routes: {
          ':lang/home': { name: 'home', route: page('HOME') },
          ':lang/pricing': { route: page('PRICING', members), params },
        },
        statusRoutes: {
          400: page('ERROR', {
            show() {
              this.link = this.router.url({ name: 'home' });
            },
          }),
        },
        plugins: [sticky({ params: ['lang'] })],
      },
      'fr/home',
    );

  it('gives the error page the last good language', async () => {
    const app = await openLanguages();
    await app.visit('xx/pricing');
    expect([shown.route.link, app.router.url({ name: 'home' })]).to.eql(['fr/home', 'fr/home']);
  });

  it('keeps the query of a deep link that has passed its filters, and failed later', async () => {
    const app = await mode.open(
      {
        routes: { a: page('A', { fetch: () => Promise.reject({ status: 500 }) }) },
        statusRoutes: { 500: page('ERROR') },
        plugins: [sticky({ query: ['tenant'] })],
      },
      'a?tenant=good',
    );
    expect([shown.page, app.router.url('b')]).to.deep.equal(['ERROR', 'b?tenant=good']);
  });

  it('forgets the language of a page that was never shown', async () => {
    const app = await openLanguages({ fetch: () => deferred() });
    app.router.visit('de/pricing');
    await quiet();
    await app.visit({ name: 'home' });
    expect(app.url).to.equal('fr/home');
  });
});
