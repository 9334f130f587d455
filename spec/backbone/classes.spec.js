// What apps do with the class itself, where stock Backbone has nothing to compare with.
import Backbone from 'backbone';
import { Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import _ from 'underscore';
import { describeInModes, track } from '../support/app.js';
import { log, loggingFilter, page, pages } from '../support/pages.js';
import { quiet } from '../support/waiting.js';

describeInModes('A borrowed member', (mode) => {
  it('asks the guards, if it is navigate', async () => {
    const app = await mode.open({ routes: { a: page('A', { preventNavigation: true }), b() {} } });
    Router.prototype.navigate('b', { trigger: true });
    await quiet();
    app.expectState('[a]', 'A');
  });

  it('makes a whole router of a function that has copied the prototype', async () => {
    function App() {
      Router.apply(this, arguments);
    }
    _.extend(App.prototype, Router.prototype);
    const app = mode.prepare();
    app.router = track(new App({ routes: pages('a', 'b'), filters: [loggingFilter('F')] }));
    await app.start();
    expect((await app.router.visit('b')).status).to.equal('completed');
    expect(log).to.include('F before');
    app.expectState('a [b]', 'B');
  });
});

describe("Router.extend, by way of Backbone's", () => {
  it('keeps getters, and may cover one', () => {
    class Base extends Router {
      get size() {
        return 1;
      }
    }
    let reads = 0;
    const App = Base.extend({
      size: 2,
      get next() {
        return ++reads;
      },
    });
    const router = track(new App());
    expect([router.size, router.next, router.next]).to.deep.equal([2, 1, 2]);
  });
});

describe('An old Backbone', () => {
  for (const version of ['0.9.10', '1.0.0', '1.1.2', '1.2.2']) {
    it(`${version} gets an error that names the oldest that works`, () => {
      sinon.stub(Backbone, 'VERSION').value(version);
      expect(() => new Router()).to.throw(`Backbone ${version} is too old. Upgrade it to 1.2.3`);
    });
  }
});
