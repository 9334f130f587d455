import fc from 'fast-check';
import { closeApps, fixture, hashMode, hideNavigationApi, pushStateMode } from '../support/app.js';
import { seeded } from '../support/seeded.js';
import { forgetTravel, navigation, next, nextTask, travelling } from '../support/waiting.js';
import { FINDINGS } from './findings.js';
import { play } from './play.js';
import { policies, sequences } from './sequences.js';

/** A browser raises no event for a `go` that has no entry to go to, so only silence can tell. */
const SILENCE = 50;
/** Longer than the router waits for such a `go`. */
const PATIENCE = 6000;

/** A move passes through the browser's own process, which a busy machine holds up. So does this query. */
async function silence() {
  for (let round = 0; round < 3; round++) {
    await navigator.permissions.query({ name: 'geolocation' });
    await new Promise((resolve) => setTimeout(resolve, SILENCE));
  }
}

function realBrowser(mode, { isExact, policy, mixed, owns, hasFrame }) {
  const root = fixture('<main></main><aside></aside><a></a>');
  const [main, modal, link] = root.children;
  let app, frame;
  if (!isExact) hideNavigationApi();
  return {
    pushState: mode.pushState,
    hosts: policy ? [main, modal] : undefined,
    ...policy,
    mixed,
    owns,
    isExact,
    // Firefox's Navigation API, which the checks read, loses its place when a write races a Back.
    dislikesRaces: /Firefox/.test(navigator.userAgent),
    click: (fragment) => Object.assign(link, { href: mode.address(fragment) }).click(),
    isTravelling: travelling,
    moveFrame() {
      frame.contentWindow.history.pushState(null, '', `#${Math.random()}`);
      return true;
    },
    async start(fragment) {
      if (hasFrame) {
        frame = fixture('<iframe src="/blank.html"></iframe>').firstChild;
        await next(frame, 'load');
      }
      app = mode.prepare(fragment);
      return app.start();
    },
    async stop() {
      // A move that the browser has dropped would keep the clean-up waiting, and hide the failure.
      await this.still();
      await closeApps();
    },
    async still(isWaiting = () => false) {
      const deadline = performance.now() + PATIENCE;
      do {
        await nextTask();
        while (travelling() && (await Promise.race([next(window, 'popstate'), silence()]))) {
          await nextTask();
        }
        forgetTravel();
        if (isWaiting()) await silence();
      } while ((isWaiting() || travelling()) && performance.now() < deadline);
    },
    get stack() {
      return app.stack;
    },
  };
}

describe("Random sequences on the browser's history", () => {
  for (const isExact of [true, false]) {
    const title = `${isExact ? 'with' : 'without'} the Navigation API`;

    it(`keep the address, the position and the page together, ${title}`, async function () {
      // The checks read the stack through the Navigation API, which WebKit does not have.
      if (!navigation) this.skip();
      this.timeout(0);

      const check = (sequence, pushState, policy, mixed, owns) => {
        const hasFrame = sequence.some(([{ type }]) => type === 'moveFrame');
        const mode = pushState ? pushStateMode : hashMode;
        return play(sequence, realBrowser(mode, { isExact, policy, mixed, owns, hasFrame }));
      };
      const property = fc.asyncProperty(
        sequences,
        fc.boolean(),
        fc.option(policies, { freq: 2 }),
        fc.boolean(),
        fc.boolean(),
        check,
      );
      const run = await fc.check(property, { ...seeded(30), endOnFailure: true });
      // Firefox leaves the cause out of the report that `fc.assert` would give.
      if (run.failed) throw new Error(`${run.errorInstance} ${JSON.stringify(run.counterexample)}`);
    });

    for (const [finding, actions] of Object.entries(FINDINGS)) {
      it(`hold when ${finding}, ${title}`, async function () {
        if (!navigation) this.skip();
        const sequence = actions.map((action) => [action, 'none']);
        await play(sequence, realBrowser(hashMode, { isExact }));
      });
    }
  }
});
