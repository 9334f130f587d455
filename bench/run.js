// Runs the benchmarks in Chromium: all of them, or those named as arguments.
import { cpus } from 'node:os';
import { launchChromium } from '../spec/support/browsers.js';
import { largeTable } from '../spec/support/large-table.js';
import { typeErrors } from '../spec/support/type-check.js';
import { bundle, shipped } from './bundle.js';
import { runRaces } from './race-server.js';
import { median } from './timing.js';

const browser = await launchChromium();
console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);

async function openPage(code, chromium = browser) {
  // A view transition waits for a frame, however little work there is.
  const page = await chromium.newPage({ reducedMotion: 'reduce' });
  page.on('pageerror', console.error);
  // Isolation gives `performance.now` its finest steps.
  const headers = {
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  };
  await page.route('**', (route) =>
    route.fulfill({ body: '<!doctype html><main></main>', contentType: 'text/html', headers }),
  );
  await page.goto('http://localhost/');
  await page.addScriptTag({ content: code });
  return page;
}

const round = (number) => Number(number.toPrecision(3));
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));

const bundles = {};

async function time(name, entry = './speed.js') {
  const page = await openPage((bundles[entry] ??= await bundle(entry)));
  const rows = await page.evaluate((it) => window.benchmarks[it](), name);
  await page.close();
  console.log(`\n${name}, in microseconds`);
  console.table(mapValues(rows, (row) => mapValues(row, round)));
  return rows;
}

const report = (label, value) => console.log(`${label}: ${round(value)}`);

function reportGrowth(rows) {
  for (const shape of ['plain', 'optional']) {
    report(
      `2,000 ${shape} routes against 20`,
      rows[`2000 ${shape}`].vagus / rows[`20 ${shape}`].vagus,
    );
  }
}

function reportPeers(rows, size) {
  for (const label of [`${size} plain`, `${size} optional`].filter((it) => rows[it])) {
    const { vagus, ...peers } = rows[label];
    for (const peer in peers) {
      report(`${label} routes, against ${peer}`, vagus / peers[peer]);
    }
  }
}

function reportLengths(rows) {
  const worst = (read) => Math.max(...Object.values(rows).map(read));
  report(
    'At worst, 60,000 characters against 6,000',
    worst((row) => row[60_000] / row[6000]),
  );
  report(
    'At worst, 60,000 characters, in ms',
    worst((row) => row[60_000] / 1000),
  );
  report(
    'At worst, 200,000 characters, in ms',
    worst((row) => row[200_000] / 1000),
  );
}

async function reportHeap(entry, from, to, chromium = browser) {
  const page = await openPage(await bundle(entry), chromium);
  const devTools = await page.context().newCDPSession(page);
  async function heapAfter(count) {
    const outcomes = await page.evaluate((it) => window.navigate(it), count);
    for (let pass = 0; pass < 3; pass++) await devTools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devTools.send('Runtime.getHeapUsage');
    console.log(
      `\nheap: ${usedSize} bytes after`,
      outcomes,
      await page.evaluate(() => window.countAlive()),
    );
    return usedSize;
  }
  const early = await heapAfter(from);
  report(
    `Growth from ${from.toLocaleString('en')} to ${to.toLocaleString('en')} navigations, in MB`,
    ((await heapAfter(to - from)) - early) / 1e6,
  );
  await page.close();
}

const JOURNEYS = 5;
const KINDS = {
  'New pages': ['new list', 'new item'],
  'A lazy page behind a check': ['lazy page'],
  'Pages seen before': ['Back to the list', 'seen item', 'seen list'],
};

/** The apps take turns, each time in a new tab. Gives their times by step. */
async function travel() {
  // Minified by this webpack, TanStack's app draws nothing.
  const code = await bundle('./journey.js', { optimization: { minimize: false } });
  const samples = { tanstack: {}, 'no keep': {}, keep: {}, 'in place': {} };
  for (let count = 0; count < JOURNEYS; count++) {
    for (const [app, steps] of Object.entries(samples)) {
      const page = await openPage(code);
      const times = await page.evaluate((it) => window.journey(it), app);
      for (const step in times) (steps[step] ??= []).push(...times[step]);
      await page.close();
    }
  }
  return samples;
}

const BENCHMARKS = {
  async journey() {
    const samples = await travel();
    for (const until of ['layout', 'paint']) {
      const medianOf = (times) => median(times.map((it) => it[until]));
      const { tanstack, ...ours } = mapValues(samples, (steps) => mapValues(steps, medianOf));
      const total = (row, steps) => steps.reduce((sum, step) => sum + row[step], 0);
      console.log(`\njourney until ${until}, in milliseconds`);
      console.table(mapValues({ tanstack, ...ours }, (row) => mapValues(row, round)));
      for (const [kind, steps] of Object.entries(KINDS)) {
        for (const app in ours) {
          report(
            `${kind}, ${app}, against TanStack`,
            total(ours[app], steps) / total(tanstack, steps),
          );
        }
      }
    }
  },
  async match() {
    const rows = await time('match');
    reportGrowth(rows);
    reportPeers(rows, 200);
  },
  async navigation() {
    const rows = await time('navigation');
    reportGrowth(rows);
    reportPeers(rows, 200);
  },
  realHistory: async () => reportPeers(await time('realHistory'), 200),
  building: async () => reportPeers(await time('building'), 2000),
  async removing() {
    const [row] = Object.values(await time('removing'));
    report('2,000 routes against 200', row[2000] / row[200]);
  },
  async largePage() {
    const rows = await time('largePage', './large-page.js');
    const [none, all, small] = ['2000 rows, none', '2000 rows, all', '200 rows, all'].map(
      (it) => rows[it],
    );
    for (const key in all) {
      report(`${key}, every plugin against none`, all[key] / none[key]);
      report(`${key}, 2,000 rows against 200`, all[key] / small[key]);
    }
  },
  nearMisses: async () => reportLengths(await time('nearMisses')),
  longUrls: async () => reportLengths(await time('longUrls')),
  heap: () => reportHeap('./heap.js', 10_000, 100_000),
  races: async () => console.table(await runRaces(browser)),
  async withoutReads() {
    const code = await bundle('./reads.js');
    // Two equal apps show how far the method can be trusted.
    for (const hasPlugin of [false, true]) {
      const page = await openPage(code);
      await page.setContent('<iframe src="/"></iframe><iframe src="/"></iframe>');
      for (const [at, frame] of page.mainFrame().childFrames().entries()) {
        await frame.addScriptTag({ content: code });
        await frame.evaluate((it) => window.startWithoutReads(it), hasPlugin && at === 1);
      }
      for (const kind of ['route', 'handler']) {
        report(
          `A ${kind} ${hasPlugin ? 'with' : 'without'} requests(), against one without`,
          await page.evaluate((it) => window.compareFrames(it), kind),
        );
      }
      await page.close();
    }
  },
  async heapWithReads() {
    // Compiled code is on the heap too, and goes on growing for tens of thousands of navigations.
    const jitless = await launchChromium(['--js-flags=--jitless']);
    await reportHeap('./reads.js', 10_000, 20_000, jitless).finally(() => jitless.close());
  },
  async peerSizes() {
    for (const [from, names] of Object.entries({
      'vue-router': 'createRouter, createWebHistory',
      '@tanstack/router-core': 'RouterCore, BaseRootRoute, BaseRoute',
    })) {
      console.log(`\n${from} (${names}): ${(await shipped(names, from)).bytes} bytes`);
    }
  },
  types() {
    const begin = performance.now();
    const errors = typeErrors({ 'large.ts': largeTable(200) });
    if (errors.length) throw new Error(errors.join(''));
    report(
      '\nType-checking 200 routes and 100 calls, in seconds',
      (performance.now() - begin) / 1000,
    );
  },
};

/** The benchmarks of one section of docs/performance.md. */
const GROUPS = {
  speed: ['match', 'navigation', 'realHistory', 'building', 'removing'],
  requests: ['races', 'withoutReads', 'heapWithReads'],
};

try {
  const names = process.argv.slice(2).flatMap((name) => GROUPS[name] ?? name);
  for (const name of names.length ? names : Object.keys(BENCHMARKS)) {
    if (!BENCHMARKS[name]) {
      const known = Object.keys({ ...GROUPS, ...BENCHMARKS });
      throw new Error(`Unknown benchmark "${name}". Use ${known.join(', ')}.`);
    }
    await BENCHMARKS[name]();
  }
} finally {
  await browser.close();
}
