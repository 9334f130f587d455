import { expect } from 'chai';
import { launchChromium } from '../support/browsers.js';

const SCRIPTS = {
  '/underscore.js': 'node_modules/underscore/underscore-umd.js',
  '/backbone.js': 'node_modules/backbone/backbone.js',
  '/vagus.js': 'dist/backbone.vagus.min.js',
};

function startApp() {
  const { Router, Route } = window.Backbone.Vagus;
  const Refused = Route.extend({ fetch: Route.prototype.bail });
  const router = new Router({ routes: { a() {}, b: Refused } });
  window.Backbone.history.start();
  window.outcome = router.visit('b');
}

describe('While the document is loading, where a hash push is a replace,', () => {
  it('an undone navigation does not travel out of the app', async () => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const tags = Object.keys(SCRIPTS).map((src) => `<script src="${src}"></script>`);
      await page.route('**', (route) => {
        const path = SCRIPTS[new URL(route.request().url()).pathname];
        const body = `${tags.join('')}<script>(${startApp})()</script>`;
        return route.fulfill(path ? { path } : { body, contentType: 'text/html' });
      });
      await page.goto('http://localhost/#a');
      const result = await page.evaluate(async () => [
        (await window.outcome).status,
        location.hash,
      ]);
      expect(result).to.deep.equal(['cancelled', '#a']);
    } finally {
      await browser.close();
    }
  });
});
