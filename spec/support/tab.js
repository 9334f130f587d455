// A real tab with the built package in it, for specs that need real clicks and keys.
import { bundle } from '../../bench/bundle.js';
import { launchChromium } from './browsers.js';

const GLOBALS = `
  import Backbone from 'backbone';
  import * as vagus from 'backbone.vagus';
  import * as vagusReact from 'backbone.vagus/react';
  import * as React from 'react';
  import { flushSync } from 'react-dom';
  const html = (text) => Object.assign(document.createElement('div'), { innerHTML: text });
  Object.assign(window, { Backbone, vagus, vagusReact, React, flushSync, html });`;

let globals;

/** Bundled once, however many specs ask. */
export const bundleGlobals = () =>
  (globals ??= bundle(`data:text/javascript,${encodeURIComponent(GLOBALS)}`, {
    optimization: { minimize: false },
  }));

/** Call it in a `describe`. It gives `open(address, body, start)`, where `start` runs at each load. */
export function useTabs(launch = launchChromium) {
  let browser, code, page, errors;

  before(async () => {
    code = await bundleGlobals();
    browser = await launch();
  });
  after(() => browser?.close());
  afterEach(async () => {
    await page?.close();
    if (errors?.length) throw errors[0];
  });

  return async function open(address, body, start, argument) {
    page = await browser.newPage({ viewport: { width: 800, height: 500 } });
    errors = [];
    page.on('pageerror', (error) => errors.push(error));
    const scripts = `<script src="/globals.js"></script>
      <script>window.started = (${start})(${JSON.stringify(argument) ?? ''})</script>`;
    await page.route('**', (route) =>
      route.fulfill({
        body: `<!doctype html><meta charset="utf-8">${body}${scripts}`,
        contentType: 'text/html',
      }),
    );
    await page.route('**/globals.js', (route) =>
      route.fulfill({ body: code, contentType: 'text/javascript' }),
    );
    await page.goto(`http://localhost${address}`);
    await page.evaluate(() => window.started);
    return page;
  };
}
