// Turns a program into specs: in each mode, it must leave the same trace on both routers.
import { expect } from 'chai';
import { rowsToPlay } from '../support/thorough.js';
import { closeBrowser, play } from './browser.js';
import { DIFFERENCES } from './differences.js';

const MODES = ['hash', 'pushState'];

/** A value may be given for each mode, as `{ hash, pushState }`. */
const inMode = (value, mode) => (MODES.some((it) => value?.[it]) ? value[mode] : value);

// One browser serves all files.
after(closeBrowser);

async function checkDevtools(program, pushState, without) {
  const { trace, warnings } = await play(program, { isOurs: true, hasDevtools: true, pushState });
  const { warns = [] } = program;
  expect(trace, 'the run with devtools').to.deep.equal(without.trace);
  const found = warnings.map((text) => warns.find((part) => text.includes(part)) ?? text);
  expect(found, 'the warnings of the devtools').to.deep.equal(warns);
}

/**
 * A program has:
 * - `run`: an arrow function that is sent to the page as text, and gets the tools of probe.js.
 * - `stock`: all that it logs on Backbone's router, joined by `; `.
 * - `differs`: the name of a deliberate difference, and all that it logs on ours.
 * - `before`, `after`: the scripts to load around ours. `replacesRouter` makes ours `Backbone.Router`.
 * - `warns`: a part of each warning that the devtools rightly give.
 * - `root` and `at`, or `url`: where the document loads. `modes`: those that apply.
 */
export function compare(title, program) {
  for (const mode of rowsToPlay(program.modes ?? MODES)) {
    const [difference, expected] = inMode(program.differs, mode) ?? [];
    if (difference && !DIFFERENCES[difference]) throw new Error(`Describe "${difference}".`);
    const remark = DIFFERENCES[difference];

    it(`${title}, in ${mode} mode${remark ? ` (${remark})` : ''}`, async () => {
      const pushState = mode === 'pushState';
      const [stock, ours] = await Promise.all(
        [false, true].map((isOurs) => play(program, { isOurs, pushState })),
      );
      expect(stock.notes.join('; '), 'the stock run').to.equal(inMode(program.stock, mode));
      expect(ours.warnings).to.deep.equal(stock.warnings);
      if (mode === (program.modes ?? MODES)[0]) await checkDevtools(program, pushState, ours);
      if (!difference) return expect(ours.trace).to.deep.equal(stock.trace);
      expect(ours.trace, 'a difference that is gone').not.to.deep.equal(stock.trace);
      expect(ours.notes.join('; '), 'our run').to.equal(expected);
    });
  }
}
