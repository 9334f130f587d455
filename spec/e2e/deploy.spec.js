/* global router */
import { expect } from 'chai';
import { recipe } from '../support/docs.js';
import { useTabs } from '../support/tab.js';

describe('The recipe for a chunk that is gone', () => {
  const open = useTabs();
  const start = `() => {
    const { Route, Router, Route: HomeRoute } = vagus;
    ${recipe('A lazy chunk is gone after a deploy', 'docs/recipes.md')}
    window.router = router;
    router.error = (error) => (document.title = error.name);
    sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
    Backbone.history.start({ pushState: true });
  }`;
  const CHUNK = `export default vagus.Route.extend({ show() { document.title = 'Reports'; } });`;

  for (const [title, expected, afterReload] of [
    ['reloads onto the new files', 'Reports', { body: CHUNK, contentType: 'text/javascript' }],
    ['reloads only once if they are missing too', 'TypeError', { status: 404 }],
  ]) {
    it(title, async () => {
      const page = await open('/', '', start);
      let answer = { status: 404 };
      await page.route('**/reports.js', (route) => route.fulfill(answer));
      page.on('request', (request) => request.isNavigationRequest() && (answer = afterReload));
      await page.evaluate(() => router.preload('reports'));
      await page.evaluate(() => void router.visit('reports'));
      await page.waitForFunction(() => document.title);
      expect([
        page.url(),
        await page.title(),
        await page.evaluate(() => sessionStorage.loads),
      ]).to.deep.equal(['http://localhost/reports', expected, '2']);
    });
  }
});
