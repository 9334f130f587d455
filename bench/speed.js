// Runs in the browser. Each benchmark returns a table of times, in microseconds.
import { Route, Router } from 'backbone.vagus';
import { longUrls, nearMisses } from './long-urls.js';
import { routers } from './routers.js';
import { createTable } from './tables.js';
import { median, race } from './timing.js';

const TABLES = ['plain', 'optional'].flatMap((shape) =>
  [20, 200, 2000].map((size) => [`${size} ${shape}`, createTable(shape, size)]),
);

const MATCHERS = Object.keys(routers).filter((name) => name !== 'floor');

/** Races the named routers on every table in one go, so that any two cells can be compared. */
async function compare(names, toJob, options) {
  const jobs = TABLES.flatMap(([, table]) => names.map((name) => toJob(routers[name], table)));
  const times = await race(jobs, options);
  const row = () => Object.fromEntries(names.map((name) => [name, times.shift()]));
  return Object.fromEntries(TABLES.map(([label]) => [label, row()]));
}

function matchJob(create, { routes, visits, paths }) {
  const { match, syntax } = create(routes);
  for (const { route, path } of visits) {
    if (match(path) !== route[syntax]) throw new Error(`${create.name} got ${path} wrong.`);
  }
  return { count: paths.length, run: () => paths.forEach(match) };
}

function navigationJob(create, { routes, paths }, isReal) {
  const { navigate, current, start } = create(routes);
  const count = isReal ? 50 : 500;
  let next = 0;
  return {
    count,
    start: () => start?.(isReal),
    async run() {
      for (let done = 0; done < count; done++) await navigate(paths[++next % paths.length]);
      if (current() !== paths[next % paths.length]) {
        throw new Error(`${create.name} did not arrive.`);
      }
    },
  };
}

window.benchmarks = {
  match: () => compare(MATCHERS, matchJob),

  navigation: () => compare(['vagus', 'floor', 'Backbone', 'vue-router'], navigationJob),

  // The first match is included, so that no work can hide by being put off. Long turns have each
  // router pay for its own garbage.
  building: () =>
    compare(
      MATCHERS,
      (create, { routes, paths }) => ({
        run: () => create(routes).match(paths[0]),
      }),
      { roundTime: 200 },
    ),

  async realHistory() {
    const table = createTable('plain', 200);
    let next = 0;
    const replaceState = () => {
      for (let done = 0; done < 50; done++) {
        history.replaceState({}, '', table.paths[++next % table.paths.length]);
      }
    };
    // The browser's own process goes on working after a write, which must not count against the next job.
    const [vagus, bare] = await race(
      [navigationJob(routers.vagus, table, true), { count: 50, run: replaceState }],
      { rest: 1000 },
    );
    return { '200 plain': { vagus, replaceState: bare } };
  },

  async removing() {
    const row = {};
    for (const size of [200, 2000]) {
      const { routes } = createTable('plain', size);
      const times = Array.from({ length: 21 }, () => {
        const router = new Router({
          routes: Object.fromEntries(routes.map((it) => [it.backbone, Route])),
        });
        const begin = performance.now();
        for (const { backbone } of routes) router.removeRoute(backbone);
        const time = performance.now() - begin;
        router.destroy();
        return time * 1000;
      });
      row[size] = median(times);
    }
    return { 'one by one': row };
  },

  nearMisses,
  longUrls,
};
