// A site on loopback that runs the samples of a page of the docs. All its specs share one browser.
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

let browser;
after(async () => (await browser)?.close());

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

/** Call it in a `describe`. It gives the `site`, whose `page` is one tab for all specs there. */
function useRecipes(bundleOnce, pushState) {
  let server, devtools, html, errors;
  const site = {};

  before(async () => {
    let code;
    server = createServer(({ url }, response) => {
      if (url.startsWith('/api/')) return site.api.serve(url, response);
      if (url !== '/recipes.js') return response.writeHead(200, HTML).end(html);
      const headers = { 'content-type': 'text/javascript; charset=utf-8' };
      response.writeHead(200, { ...headers, 'cache-control': 'max-age=600' }).end(code);
    });
    browser ??= launchChromium(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
    [code] = await Promise.all([bundleOnce(), once(server.listen(0, '127.0.0.1'), 'listening')]);
    // A new tab costs more than most of these specs.
    site.page = await (await browser).newPage();
    site.page.setDefaultTimeout(10_000);
    site.page.on('pageerror', (error) => errors.push(error));
    devtools = await site.page.context().newCDPSession(site.page);
  });
  after(async () => {
    await site.page?.close();
    server.close();
  });
  beforeEach(async () => {
    // A guard of the last spec would make the browser ask.
    await act(() => void window.router?.destroy());
    await site.page.goto('about:blank');
    await devtools.send('Page.resetNavigationHistory');
    [errors, site.api] = [[], new Api()];
  });
  afterEach(() => expect(errors).to.deep.equal([]));

  /** The document may be gone before it has answered. */
  const act = (action, argument) =>
    site.page.evaluate(action, argument).catch((error) => {
      if (!error.message.includes('context was destroyed')) throw error;
    });
  const until = (test, argument) => site.page.waitForFunction(test, argument, { polling: 5 });
  const at = (fragment) => `${originOf(server)}${pushState ? '/' : '/#'}${fragment}`;

  return Object.assign(site, {
    act,
    until,
    at,
    // Playwright's own click waits for frames, which would double the time.
    click: (id) => act((it) => document.getElementById(it).click(), id),
    go: (steps) => act((it) => history.go(it), steps),
    set: (values) => site.page.evaluate((it) => void Object.assign(window, it), values),
    visit: (fragment) => act((it) => void router.visit(it), fragment),

    /** Loads the app at `fragment`. `start` runs at each load. */
    async open(fragment, start, options) {
      html = `<!doctype html><main id="main"></main><div id="modal"></div>
        <script src="/recipes.js"></script>
        <script>(${start})(${JSON.stringify({ pushState, ...options })})</script>`;
      await site.page.goto(at(fragment), { waitUntil: 'commit' });
    },

    /** Waits until the address is this, and these are all the headings in sight. */
    async arrivesAt(fragment, ...headings) {
      const expected = [at(fragment), ...headings];
      const read = `[location.href, ...[...document.querySelectorAll('h1')]
        .filter((it) => it.checkVisibility()).map((it) => it.textContent)]`;
      await until(`JSON.stringify(${read}) === ${JSON.stringify(JSON.stringify(expected))}`).catch(
        async () => expect(await site.page.evaluate(read)).to.deep.equal(expected),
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
