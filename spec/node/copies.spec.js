// Two copies of the package on one history, as when a library has bundled its own.
import { createRequire } from 'node:module';
import Backbone from 'backbone';
import * as first from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';
import { expect } from 'chai';

const second = createRequire(import.meta.url)('backbone.vagus');
const key = (name) => Symbol.for(`backbone.vagus.${name}`);
const TWO_RELEASES = /Two releases of backbone.vagus.*Keep one/;

describe('Two copies', () => {
  const { history } = Backbone;
  beforeEach(() => (Backbone.history = new Backbone.History()));
  afterEach(() => (Backbone.history = history));

  for (const pushState of [false, true]) {
    it(`of this build work together, in ${pushState ? 'pushState' : 'hash'} mode`, async () => {
      const log = [];
      const Form = second.Route.extend({ preventNavigation: true });
      const Slow = first.Route.extend({ fetch: () => new Promise(() => {}) });
      const Moved = first.Route.extend({
        fetch() {
          this.navigate('form', { trigger: true });
        },
      });
      const one = new first.Router({ routes: { '': first.Route, form: Form } });
      const two = new second.Router({ routes: { slow: Slow, moved: Moved } });
      const memory = startMemoryHistory({ pushState });
      const overtaken = one.visit('slow');
      for (const step of [() => one.visit('moved'), () => overtaken, () => two.back()]) {
        log.push((await step()).status);
      }
      const { index } = memory;
      memory.stop();
      expect(first.Router).not.to.equal(second.Router);
      expect([...log, index]).to.deep.equal(['redirected', 'cancelled', 'blocked', 1]);
    });
  }

  for (const name of ['app', 'bridge']) {
    it(`refuse the ${name} of a release that gave it no version, and leave it alone`, () => {
      const state = (Backbone.history[key(name)] = { owners: [] });
      expect(() => new first.Router({ routes: { a() {} } })).to.throw(TWO_RELEASES);
      expect([state, Backbone.history.handlers]).to.deep.equal([{ owners: [] }, []]);
    });

    it(`stop such a release that comes second and looks for its ${name}`, () => {
      const router = new first.Router();
      const join = () => (Backbone.history[key(name)] ??= {});
      expect(join).to.throw(TWO_RELEASES);
      router.destroy();
      expect(join).not.to.throw();
    });
  }

  it('refuse state of another version', () => {
    const router = new first.Router();
    Backbone.history[key('state')].version++;
    expect(() => new second.Router()).to.throw(TWO_RELEASES);
    expect(() => second.pluginHooks(router)).to.throw(TWO_RELEASES);
    expect(() => new second.Route({ router })).to.throw(TWO_RELEASES);
  });

  it("refuse another release's Route class", () => {
    const Old = first.Route.extend({ [key('route')]: true });
    expect(() => new first.Router({ routes: { a: Old } })).to.throw(TWO_RELEASES);
  });
});
