// A site on loopback that runs the samples of a page of the docs. All its specs share one tab.
/* global router */
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { bundle } from '../../bench/bundle.js';
import { launchChromium } from '../support/browsers.js';
import { recipe, root } from '../support/docs.js';

export const HTML = { 'content-type': 'text/html; charset=utf-8' };
export const originOf = (server) => `http://127.0.0.1:${server.address().port}`;

const moduleOf = (code) => `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;

/**
 * Gives a function that bundles once. In the bundle, `cook(heading)` runs the sample under a heading of
 * `page`, and makes global what `exposed[heading]` lists. What a sample takes from the app is global too.
 */
export function recipesOf(page, exposed, setUp) {
  const recipes = Object.entries(exposed).map(([heading, names]) => {
    const code = `${recipe(heading, page)}; Object.assign(window, { ${names} });`;
    return `'${heading}': () => import(/* webpackMode: 'eager' */ '${moduleOf(code)}')`;
  });
  const entry = `
    import Backbone from 'backbone';
    import * as vagus from 'backbone.vagus';
    ${setUp}
    const recipes = { ${recipes} };
    const cook = (heading) => recipes[heading]();
    Object.assign(window, { Backbone, vagus, Route: vagus.Route, cook });`;
  // The benchmarks have another vue-router.
  const options = { context: root, mode: 'none', optimization: { nodeEnv: 'production' } };
  let code;
  return () => (code ??= bundle(moduleOf(entry), options));
}

/** The JSON API of a site. A path with no entry in `answers` gets a 404, and a number there is a status. */
class Api extends EventEmitter {
  answers = {};
  requests = [];

  serve(url, response) {
    this.requests.push(url);
    const send = (answer = this.answers[url] ?? 404) => {
      const isStatus = typeof answer === 'number';
      const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
      response.writeHead(isStatus ? answer : 200, headers);
      response.end(JSON.stringify(isStatus ? {} : answer));
    };
    const closed = new Promise((resolve) => response.on('close', resolve));
    if (!this.emit(url, { send, closed })) send();
  }

  /** Holds the next request for `url`. Resolves with `{ send(answer), closed }` once that has arrived. */
  hold = async (url) => (await once(this, url))[0];
}

const scripts = [];
let started, browser, server, page, devtools, html, api, errors;

/** A new tab, or a new origin, costs more than most of these specs. So all of them share one. */
async function startSite() {
  server = createServer(({ url }, response) => {
    if (url.startsWith('/api/')) return api.serve(url, response);
    if (url === '/blank') return response.writeHead(200, HTML).end('<!doctype html>');
    const [, index] = /^\/recipes-(\d+)\.js$/.exec(url) ?? [];
    if (!index) return response.writeHead(200, HTML).end(html);
    const headers = { 'content-type': 'text/javascript; charset=utf-8' };
    response.writeHead(200, { ...headers, 'cache-control': 'max-age=600' }).end(scripts[index]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchChromium(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
  page = await browser.newPage();
  page.setDefaultTimeout(10_000);
  page.on('pageerror', (error) => errors.push(error));
  devtools = await page.context().newCDPSession(page);
}

after(async () => {
  await browser?.close();
  server?.close();
});

/** Call it in a `describe`. It gives the `site`, with its `page`, and a new `api` for each spec. */
function useRecipes(bundleOnce, pushState) {
  const site = {};
  let script;

  before(async () => {
    const [code] = await Promise.all([bundleOnce(), (started ??= startSite())]);
    if (!scripts.includes(code)) scripts.push(code);
    script = `/recipes-${scripts.indexOf(code)}.js`;
    site.page = page;
  });
  beforeEach(async () => {
    // A guard of the last spec would make the browser ask.
    await act(() => void window.router?.destroy());
    await site.leave();
    await devtools.send('Page.resetNavigationHistory');
    errors = [];
    site.api = api = new Api();
  });
  afterEach(() => expect(errors).to.deep.equal([]));

  /** The document may be gone before it has answered. */
  const act = (action, argument) =>
    page.evaluate(action, argument).catch((error) => {
      if (!error.message.includes('context was destroyed')) throw error;
    });
  const until = (test, argument) => page.waitForFunction(test, argument, { polling: 5 });
  const at = (fragment) => `${originOf(server)}${pushState ? '/' : '/#'}${fragment}`;

  return Object.assign(site, {
    act,
    until,
    at,
    // Playwright's own click waits for frames, which would double the time.
    click: (id) => act((it) => document.getElementById(it).click(), id),
    go: (steps) => act((it) => history.go(it), steps),
    set: (values) => page.evaluate((it) => void Object.assign(window, it), values),
    visit: (fragment) => act((it) => void router.visit(it), fragment),

    leave: () => page.goto(`${originOf(server)}/blank`),

    /** Loads the app at `fragment`. `start` runs at each load. */
    async open(fragment, start, options) {
      html = `<!doctype html><main id="main"></main><div id="modal"></div>
        <script src="${script}"></script>
        <script>(${start})(${JSON.stringify({ pushState, ...options })})</script>`;
      await page.goto(at(fragment), { waitUntil: 'commit' });
    },

    /** Waits until the address is this, and these are all the headings in sight. */
    async arrivesAt(fragment, ...headings) {
      const expected = [at(fragment), ...headings];
      const read = `[location.href, ...[...document.querySelectorAll('h1')]
        .filter((it) => it.checkVisibility()).map((it) => it.textContent)]`;
      await until(`JSON.stringify(${read}) === ${JSON.stringify(JSON.stringify(expected))}`).catch(
        async () => expect(await page.evaluate(read)).to.deep.equal(expected),
      );
    },
  });
}

/** Describes the same specs in both modes. `define` gets the site. */
export function describeInBothModes(title, bundleOnce, define) {
  for (const pushState of [true, false]) {
    describe(`${title}, in ${pushState ? 'pushState' : 'hash'} mode,`, () =>
      define(useRecipes(bundleOnce, pushState)));
  }
}
