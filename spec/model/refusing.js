import Backbone from 'backbone';
import sinon from 'sinon';
import { memoryBrowser } from './memory.js';

/** More than all the timers of a router that gives up in the end. */
const MAX_TIMERS = 200;

/** Another spelling of a URL stays in the address, which the checks would take for another page. */
const isRespelt = (fragment) => /ADMIN|done\//.test(fragment);

/** Leaves out the actions that write past the router, or that count on a write. */
export const needsNoWrite = ([{ type, fragment }]) =>
  !['editHash', 'clickAnchor', 'pushEntry', 'recover'].includes(type) && !isRespelt(fragment);

/** A browser that is loaded at the last of these entries, and refuses every write until `relent()`. */
export function refusingBrowser(pushState, entries) {
  const browser = memoryBrowser(pushState);
  let clock;

  function startRefusing(options) {
    const { history } = this;
    ['a', ...entries.filter((it) => !isRespelt(it))].forEach((fragment, index) => {
      const state = { vagus: { version: 1, index, id: index, state: {} } };
      history[index ? 'pushState' : 'replaceState'](state, '', (pushState ? '/' : '/#') + fragment);
    });
    history.pushState = history.replaceState = () => {
      throw new Error('planned');
    };
    return start.call(this, options);
  }
  const { start } = Backbone.History.prototype;

  return {
    pushState,
    start() {
      clock = sinon.createSandbox().useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
      Backbone.History.prototype.start = startRefusing;
      try {
        return browser.start('');
      } finally {
        Backbone.History.prototype.start = start;
      }
    },
    relent() {
      delete Backbone.history.history.pushState;
      delete Backbone.history.history.replaceState;
    },
    stop() {
      clock.restore();
      browser.stop();
    },
    async still(isWaiting) {
      await browser.still();
      for (let count = 0; isWaiting?.() && clock.countTimers(); count++) {
        if (count > MAX_TIMERS) throw new Error('The router tries again without end.');
        clock.next();
        await browser.still();
      }
    },
    get stack() {
      return browser.stack;
    },
  };
}
