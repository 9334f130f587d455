import fc from 'fast-check';
import { closeApps, hashMode, pushStateMode } from '../support/app.js';
import { seeded } from '../support/seeded.js';
import { forgetTravel, next, nextTask, travelling } from '../support/waiting.js';
import { play } from './play.js';
import { sequences } from './sequences.js';

/** A browser raises no event for a `go` that has no entry to go to, so only silence can tell. */
const SILENCE = 150;
/** Longer than the router waits for such a `go`. */
const PATIENCE = 6000;

const silence = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function realBrowser(mode) {
  let app;
  return {
    pushState: mode.pushState,
    start(fragment) {
      app = mode.prepare(fragment);
      return app.start();
    },
    stop: closeApps,
    async still(isWaiting = () => false) {
      const deadline = performance.now() + PATIENCE;
      do {
        await nextTask();
        while (travelling() && (await Promise.race([next(window, 'popstate'), silence(SILENCE)]))) {
          await nextTask();
        }
        forgetTravel();
        if (isWaiting()) await silence(SILENCE);
      } while ((isWaiting() || travelling()) && performance.now() < deadline);
    },
    get stack() {
      return app.stack;
    },
  };
}

describe("Random sequences on the browser's history", () => {
  it('keep the address, the position and the page together', async function () {
    // The checks read the stack through the Navigation API. WebKit has none, and Firefox's loses
    // its current entry when a write races a Back.
    if (!/Chrome/.test(navigator.userAgent)) this.skip();
    this.timeout(0);

    const property = fc.asyncProperty(sequences, fc.boolean(), (sequence, pushState) =>
      play(sequence, realBrowser(pushState ? pushStateMode : hashMode)),
    );
    await fc.assert(property, { ...seeded(30), endOnFailure: true });
  });
});
