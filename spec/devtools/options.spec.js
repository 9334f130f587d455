// What the devtools say of the options that a router was made with.
import { Route, Router } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import { describeInModes, track } from '../support/app.js';
import { takeWarnings, watchWarnings } from '../support/guard-rails.js';

const hook = () => {};

describeInModes('The devtools, of an option,', (mode) => {
  watchWarnings();

  async function warningsFor(options, RouterClass = Router) {
    const routes = { a: Route, b: Route, c: 'showCart' };
    const app = await mode.open(new RouterClass({ routes, plugins: [devtools()], ...options }));
    await app.visit('b');
    return takeWarnings();
  }

  for (const name of ['error', 'onNavigate', 'execute', 'initialize', 'navigate', 'showCart']) {
    it(`warn once that ${name} is none`, async () => {
      expect(await warningsFor({ [name]: hook })).to.eql([
        `[vagus] "${name}" is not an option, so the router never calls it. Make it a method: Router.extend({ ${name}() {} }).`,
      ]);
    });
  }

  it('warn also for a router without the plugin, and without routes', async () => {
    track(new Router({ error: hook }));
    expect((await warningsFor({})).join()).to.contain('"error" is not an option');
  });

  for (const [key, name, value] of [
    ['statusRoute', 'statusRoutes', { '*': Route }],
    ['preventNavigaton', 'preventNavigation', true],
  ]) {
    it(`warn of "${key}"`, async () => {
      expect(await warningsFor({ [key]: value })).to.eql([
        `[vagus] A router has the option "${key}", which the router does not use. Did you mean "${name}"?`,
      ]);
    });
  }

  it("say nothing of the router's options, or of the app's own", async () => {
    const own = { onReady: hook, error: 'text', back: '/home' };
    const known = { filters: () => [], context: hook, preventNavigation: hook };
    expect(await warningsFor({ ...own, ...known, statusRoutes: { '*': Route } })).to.be.empty;
  });

  for (const [how, initialize] of Object.entries({
    'copies it'(options) {
      Object.assign(this, options);
    },
    'keeps the options'(options) {
      this.options = { ...options };
    },
    'reads it'(options) {
      this.on('failure', options.error);
    },
  })) {
    it(`say nothing if initialize ${how}`, async () => {
      expect(await warningsFor({ error: hook }, Router.extend({ initialize }))).to.be.empty;
    });
  }
});
