// Serves the app of races.js on loopback, and runs its races with the plugin and without.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { bundle } from './bundle.js';

const RACES = 200;
const TABS = 8;
const LONGEST_DELAY = 500;

/** The same numbers from 0 to 1 in each run. */
function createRandom(seed = 1) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Each tab has a server of its own, as a browser has only six connections to one. */
async function raceInTab(browser, code, hasPlugin, races, seed) {
  const random = createRandom(seed);
  const server = createServer(({ url }, response) => {
    response.setHeader('cache-control', 'no-store');
    const isApi = url.startsWith('/api/');
    response.setHeader('content-type', isApi ? 'application/json' : 'text/html');
    if (!isApi) return response.end('<!doctype html><main></main>');
    const answer = JSON.stringify({ text: url.slice('/api/'.length) });
    setTimeout(() => response.end(answer), random() * LONGEST_DELAY);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.addScriptTag({ content: code });
    return await page.evaluate((args) => window.runRaces(...args), [hasPlugin, races]);
  } finally {
    await page.close();
    server.close();
  }
}

/** Gives how many races have ended in each way, for each of the two apps. */
export async function runRaces(browser) {
  const code = await bundle('./races.js');
  const random = createRandom();
  const list = (length, create) => Array.from({ length }, create);
  const createRace = () => list(3 + Math.floor(random() * 4), () => list(3, random));
  const plans = list(TABS, () => list(RACES / TABS, createRace));
  const rows = {};
  for (const [name, hasPlugin] of Object.entries({ Backbone: false, 'with requests': true })) {
    const tabs = plans.map((races, tab) =>
      raceInTab(browser, code, hasPlugin, races, 1e6 * (tab + 1)),
    );
    rows[name] = { right: 0, wrong: 0, error: 0, hang: 0 };
    for (const verdict of (await Promise.all(tabs)).flat()) rows[name][verdict]++;
  }
  return rows;
}
