// The same pages and the same actions, with each way of keeping and with none.
import { expect } from 'chai';
import fc from 'fast-check';
import { closeApps, hashMode, pushStateMode } from '../support/app.js';
import { living, openKeeping, WAYS } from '../support/keeping.js';
import { MARIONETTES } from '../support/marionettes.js';
import { seeded } from '../support/seeded.js';
import { next, nextTask, paceHistoryWrites } from '../support/waiting.js';
import { findDeep } from './parts.js';
import {
  act,
  createView,
  pages,
  readOwn,
  readScreen,
  scriptActions,
  userActions,
} from './random-pages.js';

const NO_KEEPING = { options: { limits: false } };

const trials = fc.record({
  a: pages,
  b: pages,
  onA: userActions,
  onB: userActions,
  ofHiddenA: scriptActions,
  ofB: scriptActions,
  version: fc.constantFrom(...Object.keys(MARIONETTES)),
  hasRegion: fc.boolean(),
  pushState: fc.boolean(),
});

const read = (view) => ({ ...readOwn(view), ...readScreen(view) });

/** Opens page A, has the user act on it, and gives what `goOn` makes of that. */
async function withApp(trial, { options, keep }, goOn) {
  const { version, hasRegion, pushState } = trial;
  const views = {};
  const route = (key, members) =>
    living(key, { ...members, show: () => (views[key] = createView(key, trial[key], version)) });
  const main = hasRegion ? (el) => new MARIONETTES[version].Region({ el }) : undefined;
  const routes = { a: route('a', { keep }), b: route('b') };
  await paceHistoryWrites();
  const app = await openKeeping(pushState ? pushStateMode : hashMode, { ...options, routes, main });
  const perform = async (key, actions) => {
    for (const action of actions) {
      act(views[key], action, version);
      await nextTask();
    }
  };
  try {
    await perform('a', trial.onA);
    return await goOn(app, views, perform);
  } finally {
    await closeApps();
  }
}

// The three differences that the manual names.

/** A browser opens no dialog or popover outside the document. */
const possibleWith = ({ keep }, actions) =>
  actions.filter(({ name }) => keep !== true || !name.startsWith('show'));

/** A page that is back has its media paused and its popovers closed. */
function pauseAndClose({ el }) {
  for (const player of findDeep(el, 'audio')) player.pause();
  for (const popover of findDeep(el, ':popover-open')) popover.hidePopover();
}

/** Where the focus goes on Back is for `announce` to say. */
const withoutFocus = (screen) => ({ ...screen, focused: undefined });

/** Names the first thing that differs, as the whole would be too long to read. */
function expectSame(actual, expected, title) {
  for (const key of Object.keys(expected)) {
    expect(actual[key], `${key} of ${title}`).to.eql(expected[key]);
  }
}

async function compare(trial) {
  const { onB, ofB, ofHiddenA } = trial;
  const nextPage = await withApp(trial, NO_KEEPING, async (app, views, perform) => {
    await app.visit('b');
    await perform('b', [...ofB, ...onB]);
    return read(views.b);
  });

  for (const [title, way] of Object.entries(WAYS)) {
    const actions = possibleWith(way, ofHiddenA);
    const neverLeft = await withApp(trial, NO_KEEPING, async (_app, views, perform) => {
      await perform('a', actions);
      pauseAndClose(views.a);
      return { own: readOwn(views.a), back: withoutFocus(read(views.a)) };
    });

    await withApp(trial, way, async (app, views, perform) => {
      const hidden = views.a;
      await app.visit('b');
      await perform('b', [...ofB, ...onB]);
      await perform('a', actions);
      await untilPaused(hidden);
      expectSame(read(views.b), nextPage, `the next page, with ${title}`);
      expectSame(readOwn(hidden), neverLeft.own, `the hidden page, with ${title}`);
      await app.back();
      expectSame(withoutFocus(read(hidden)), neverLeft.back, `the page on Back, with ${title}`);
    });
  }
}

/** `play` is raised in a task of its own. If nothing answers that, the spec times out. */
function untilPaused({ el }) {
  const playing = findDeep(el, 'audio').filter((it) => !it.paused);
  return Promise.all(playing.map((it) => next(it, 'pause')));
}

describe('Random pages', () => {
  it('are the same whichever way they are kept, but for what the manual says', async function () {
    const options = { ...seeded(25), endOnFailure: true };
    this.timeout(20_000 + options.numRuns * 2000);
    const run = await fc.check(fc.asyncProperty(trials, compare), options);
    if (run.failed) throw new Error(`${run.errorInstance} ${JSON.stringify(run.counterexample)}`);
  });
});
