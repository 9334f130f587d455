import Backbone from 'backbone';
import { Route } from 'backbone.vagus';
import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { Drafts } from '../model/drafts.js';
import { FINDINGS } from '../model/findings.js';
import { memoryBrowser } from '../model/memory.js';
import { play } from '../model/play.js';
import { needsNoWrite, refusingBrowser } from '../model/refusing.js';
import { sequences, tabs } from '../model/sequences.js';
import { Server } from '../model/server.js';
import { seeded } from '../support/seeded.js';

describe('Random sequences on memory history', function () {
  this.timeout(0);

  const property = (createBrowser) =>
    fc.asyncProperty(
      sequences,
      fc.boolean(),
      fc.boolean(),
      fc.boolean(),
      fc.boolean(),
      (sequence, pushState, mixed, owns, catches) =>
        play(sequence, Object.assign(createBrowser(pushState), { mixed, owns, catches })),
    );

  it('keep the address, the position and the page together', () =>
    fc.assert(property(memoryBrowser), seeded(3000)));

  it('come to rest in a browser that refuses every write, from the first load on', () => {
    const options = fc.record({ mixed: fc.boolean(), owns: fc.boolean(), catches: fc.boolean() });
    const check = (sequence, pushState, entries, it) =>
      play(sequence.filter(needsNoWrite), Object.assign(refusingBrowser(pushState, entries), it));
    return fc.assert(fc.asyncProperty(sequences, fc.boolean(), tabs, options, check), seeded(500));
  });

  for (const [title, actions] of Object.entries(FINDINGS)) {
    const sequence = actions.map((action) => [action, action.pause ?? 'none']);
    it(`hold when ${title}`, async () => {
      for (const pushState of [false, true]) {
        for (const owns of [false, true]) {
          await play(sequence, Object.assign(memoryBrowser(pushState), { owns }));
        }
      }
    });
  }

  for (const [without, leak] of [
    ['shell', 'past the shell'],
    ['perUser', "the last user's route"],
    ['requests', 'has drawn too late'],
    ['*', 'the content of another page'],
  ]) {
    it(`catch what gets through without ${without}`, async () => {
      // Without a shell, other checks fail too. Only the leak counts here.
      const leaks = async (sequence) => {
        const browser = Object.assign(memoryBrowser(true), {
          mixed: true,
          owns: true,
          catches: without === '*',
          without,
        });
        const failure = await play(sequence, browser).catch((error) => error);
        return !!failure?.message.includes(leak);
      };
      const property = fc.asyncProperty(sequences, async (sequence) => !(await leaks(sequence)));
      const { failed } = await fc.check(property, { seed: 1, numRuns: 3000, endOnFailure: true });
      expect(failed).to.be.true;
    });
  }

  const { get } = Server.prototype;
  for (const [promise, [holder, name, fake]] of Object.entries({
    'data on screen that is of another URL': [
      Server.prototype,
      'get',
      function (what) {
        return get.call(this, what.replace('post 2', 'post 1'));
      },
    ],
    'drafts that went without their guard': [Drafts.prototype, 'guard', () => false],
    'what a page did while it was not on screen': [
      Route.prototype,
      'navigate',
      function (...args) {
        this.router.navigate(...args);
      },
    ],
    'visits that a working server did not complete': [
      Server.prototype,
      'get',
      () => Promise.reject(new Error('planned')),
    ],
  })) {
    it(`catch ${promise}`, async () => {
      const isCaught = async (sequence) => {
        const failure = await play(sequence, memoryBrowser(true)).catch((error) => error);
        return !!failure?.message.includes(promise);
      };
      const stub = sinon.stub(holder, name).callsFake(fake);
      const property = fc.asyncProperty(sequences, async (it) => !(await isCaught(it)));
      const run = fc.check(property, { seed: 1, numRuns: 3000, endOnFailure: true });
      expect((await run.finally(() => stub.restore())).failed).to.be.true;
    });
  }

  for (const [fault, distort] of Object.entries({
    'is one step, however far the move': Math.sign,
    'goes the wrong way': (steps) => -steps,
  })) {
    it(`catch an undo that ${fault}`, async () => {
      const withBrokenUndo = (pushState) => {
        const browser = memoryBrowser(pushState);
        const start = browser.start.bind(browser);
        browser.start = async (fragment) => {
          await start(fragment);
          const { history } = Backbone.history;
          const go = history.go.bind(history);
          const isUndo = () => /\brestore\b/.test(new Error().stack);
          history.go = (steps) => go(isUndo() ? distort(steps) : steps);
        };
        return browser;
      };
      const { failed, errorInstance } = await fc.check(property(withBrokenUndo), {
        seed: 1,
        endOnFailure: true,
      });
      expect([failed, errorInstance?.name]).to.deep.equal([true, 'AssertionError']);
    });
  }
});
