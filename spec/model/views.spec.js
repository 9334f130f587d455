// The model with views needs a document, but is quick enough for long runs only on memory history.
import fc from 'fast-check';
import { closeApps, fixture } from '../support/app.js';
import { seeded } from '../support/seeded.js';
import { memoryBrowser } from './memory.js';
import { play } from './play.js';
import { policies, sequences } from './sequences.js';

describe('Random sequences with kept and stacked views', () => {
  it('show the content of the URL, and exit each route once', async function () {
    this.timeout(0);
    const check = (sequence, pushState, mixed, owns, policy, catches) => {
      const hosts = [...fixture('<main></main><aside></aside>').children];
      return play(
        sequence,
        Object.assign(memoryBrowser(pushState), { hosts, mixed, owns, catches, ...policy }),
      );
    };
    const property = fc.asyncProperty(
      sequences,
      fc.boolean(),
      fc.boolean(),
      fc.boolean(),
      policies,
      fc.boolean(),
      check,
    );
    const run = await fc.check(property.afterEach(closeApps), seeded(300));
    if (run.failed) throw new Error(`${run.errorInstance} ${JSON.stringify(run.counterexample)}`);
  });
});
