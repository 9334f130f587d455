// Pages and browsers on which the Navigation API is not what it seems.
import { links, Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { afterSpec, fixture, hashMode, pushStateMode, track } from '../support/app.js';
import { log, page, pages, takeLog } from '../support/pages.js';
import { forgetTravel, navigation, next, quiet } from '../support/waiting.js';

const routes = () => ({ ...pages('a', 'list'), form: page('FORM', { preventNavigation: true }) });

for (const mode of [hashMode, pushStateMode]) {
  describe(`In ${mode.name}, the Navigation API`, () => {
    const IMPOSTORS = {
      'an element': () => fixture('<nav id="navigation"></nav>').firstChild,
      "the app's own object": () => ({ entries: ['Home', 'About'], currentEntry: 'Home' }),
    };
    for (const [name, create] of Object.entries(IMPOSTORS)) {
      it(`is not mistaken for ${name} of its name`, async () => {
        globalThis.navigation = create();
        afterSpec(() => (globalThis.navigation = navigation));
        const app = await mode.open({ routes: routes() });
        await app.visit('list');
        location.hash = mode.pushState ? 'x' : 'list#x';
        await quiet();
        await app.router.go(-2);
        await app.visit('list', 'form');
        await app.back();
        app.expectState('a list [form]', 'FORM');
      });
    }

    it('is not trusted once it has stayed behind', async function () {
      if (!navigation) this.skip();
      const app = mode.prepare();
      const stuck = sinon.stub(Navigation.prototype, 'currentEntry');
      const first = navigation.entries().at(-1);
      stuck.get(() => first);
      app.router = track(new Router({ routes: routes() }));
      await app.start();
      await app.visit('list', 'form');
      await app.back();
      await app.go(-2);
      stuck.restore();
      app.expectState('a list [form]', 'FORM');
    });

    it('tells at once that there is no entry ahead', async function () {
      if (!navigation) this.skip();
      const app = await mode.open({ routes: routes() });
      await app.visit('list');
      // With the clock stopped, a wait for silence would never end.
      sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
      expect((await app.router.forward()).status).to.equal('unchanged');
      forgetTravel();
      expect((await app.router.back()).status).to.equal('completed');
      app.expectState('[a] list', 'A');
    });

    describe('when other code intercepts every move', () => {
      let app;
      const shownAfter = async (move) => {
        const end = next(app.router, 'transition:end');
        move();
        await end;
      };

      beforeEach(async function () {
        if (!navigation) this.skip();
        app = await mode.open({ routes: routes() });
        const intercept = (event) => event.canIntercept && event.intercept();
        navigation.addEventListener('navigate', intercept);
        afterSpec(() => navigation.removeEventListener('navigate', intercept));
      });

      it('still shows the page of Back and Forward', async () => {
        await app.visit('list');
        await shownAfter(() => history.back());
        app.expectState('[a] list', 'A');
        await app.router.forward();
        app.expectState('a [list]', 'LIST');
      });

      it('still undoes a refused Back', async () => {
        await app.visit('form');
        expect((await app.router.back()).status).to.equal('blocked');
        app.expectState('a [form]', 'FORM');
      });

      if (mode.pushState) return;
      it('still shows the page of a hash that is set', async () => {
        await shownAfter(() => (location.hash = 'list'));
        app.expectState('a [list]', 'LIST');
      });
    });
  });
}

describe('A link to #/a, at that page', () => {
  it('runs no route', async () => {
    await hashMode.open({ routes: routes(), plugins: [links()] }, '/a');
    takeLog();
    fixture('<a href="#/a"></a>').firstChild.click();
    await quiet();
    expect(log).to.be.empty;
  });
});
