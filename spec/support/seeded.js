import { env, isThorough } from './thorough.js';

/** Options for fast-check: the same runs each time, or the first tenth of them, unless `RUNS` or `SEED` say otherwise. */
export const seeded = (runs) => ({
  numRuns: Number(env.RUNS ?? (isThorough ? runs : Math.ceil(runs / 10))),
  seed: Number(env.SEED ?? 1),
  includeErrorInReport: true,
});
