// What frameworks such as Chaplin, and old habits, do to Backbone.history.
import Backbone from 'backbone';
import { Route, Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes, hashMode, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, takeLog } from '../support/pages.js';
import { quiet } from '../support/waiting.js';

const callback = (fragment) => void log.push(`handler ${fragment}`);

const MATCHERS = {
  'a frozen object with only test()': () => Object.freeze({ test: (it) => it.startsWith('old') }),
  'a frozen RegExp': () => Object.freeze(/^old/),
};

const WAYS = {
  'history.route': (route) => Backbone.history.route(route, callback),
  'a push to the handlers': (route) => Backbone.history.handlers.push({ route, callback }),
};

describeInModes('Under a shell, a handler', (mode) => {
  for (const [kind, makeMatcher] of Object.entries(MATCHERS)) {
    for (const [way, add] of Object.entries(WAYS)) {
      for (const when of ['before', 'after']) {
        it(`with ${kind}, added by ${way} ${when} the shell, runs after the filter`, async () => {
          const refuse = {
            before: ({ query, transition }) => query.no && transition.redirect('a'),
          };
          if (when === 'before') add(makeMatcher());
          const filters = [refuse, loggingFilter('F')];
          const app = await mode.open({ routes: pages('a'), filters, plugins: [shell()] });
          if (when === 'after') add(makeMatcher());
          await app.visit('old?no=1');
          expect(takeLog()).not.to.include('handler old?no=1');
          await app.visit('old');
          expect(takeLog()).to.deep.equal(['F before', 'A exit', 'handler old', 'F after']);

          app.router.destroy();
          Backbone.history.navigate('old/2', { trigger: true });
          expect(takeLog()).to.deep.equal(['handler old/2']);
        });
      }
    }
  }

  it('that navigates to its own pattern meets the filter again', async () => {
    const filters = [{ before: ({ uriFragment }) => void log.push(`check ${uriFragment}`) }];
    const app = await mode.open({ routes: { a() {} }, filters, plugins: [shell()] });
    const old = (id) => id === '1' && app.router.navigate('old/2', { trigger: true });
    new Backbone.Router({ routes: { 'old/:id': old } });
    await app.visit('old/1');
    expect(log).to.deep.equal(['check a', 'check old/1', 'check old/2']);
  });
});

describeInModes('If Backbone.history is replaced after the shell is made,', (mode) => {
  it('an error says that the app is not protected', async () => {
    const app = mode.prepare();
    track(new Router({ plugins: [shell()] }));
    Backbone.history = new Backbone.History();
    await app.start();
    expect(takeErrors().join()).to.equal(
      'Error: Backbone.history was replaced, so the shell does not protect this app. Make the shell after that.',
    );
  });

  it('a new shell is enough, and the property is left as it was found', async () => {
    const app = mode.prepare();
    const first = new Router({ plugins: [shell()] });
    const history = (Backbone.history = new Backbone.History());
    const second = new Router({ plugins: [shell()] });
    await app.start();
    for (const router of [first, second]) router.destroy();
    expect(Object.getOwnPropertyDescriptor(Backbone, 'history')).to.deep.equal({
      value: history,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  });
});

describe("In hash mode, navigate('#/b') without trigger", () => {
  it('runs a Route class once, past the guards', async () => {
    const app = await hashMode.open({ routes: pages('a', 'b') });
    app.router.currentRoute.preventNavigation = true;
    app.router.navigate('#/b');
    await quiet();
    app.expectState('[a]', 'A');

    app.router.currentRoute.preventNavigation = false;
    takeLog();
    app.router.navigate('#/b');
    await quiet();
    app.expectState('a [b]', 'B');
    expect(log).to.deep.equal(['B fetch', 'A exit', 'B show']);
  });

  it('is a redirect in a filter', async () => {
    function before() {
      this.navigate('#/b');
    }
    const routes = { ...pages('a', 'b'), c: page('C', { filters: [{ before }] }) };
    const app = await hashMode.open({ routes });
    expect((await app.router.visit('c')).status).to.equal('redirected');
    app.expectState('a [b]', 'B');
  });

  for (const [call, url] of [
    [() => Backbone.history.loadUrl(), 'b'],
    [(router) => router.reload(), 'b'],
    [(router) => router.setQuery({ x: 1 }), 'b?x=1'],
  ]) {
    it(`counts for ${call} right after it`, async () => {
      const app = await hashMode.open({ routes: pages('a', 'b') });
      call(app.router.navigate('#/b'));
      await quiet();
      app.expectState(`a [${url}]`, 'B');
    });
  }

  it('gives way to a later navigation', async () => {
    const app = await hashMode.open({ routes: pages('a', 'b', 'c') });
    app.router.navigate('#/b');
    await app.visit('c');
    await quiet();
    expect([app.url, log.includes('B fetch'), log.at(-1)]).to.deep.equal(['c', false, 'C show']);
  });
});

describe('extend(null, statics)', () => {
  it('gives a subclass with the statics, as in Backbone', () => {
    for (const Parent of [Backbone.View, Route, Router]) {
      const Child = Parent.extend(null, { kind: 'x' });
      expect([Child.kind, Child.prototype instanceof Parent]).to.deep.equal(['x', true]);
    }
  });
});
