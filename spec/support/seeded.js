const env = globalThis.__karma__?.config.env ?? process.env;

/** Options for fast-check: the same few runs each time, unless `RUNS` or `SEED` say otherwise. */
export const seeded = (quickRuns) => ({
  numRuns: Number(env.RUNS ?? quickRuns),
  seed: Number(env.SEED ?? 1),
  includeErrorInReport: true,
});
