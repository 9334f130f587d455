// Runs a program in a new document with an empty history, on Backbone's router or on ours.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../support/browsers.js';
import { createProbe } from './probe.js';

const ORIGIN = 'http://localhost';
const PATIENCE = 10_000;

const FILES = {
  underscore: 'node_modules/underscore/underscore-umd-min.js',
  jquery: 'node_modules/jquery/dist/jquery.min.js',
  backbone: 'node_modules/backbone/backbone-min.js',
  vagus: 'dist/backbone.vagus.min.js',
  devtools: 'dist/backbone.vagus.devtools.min.js',
  routefilter: 'node_modules/backbone.routefilter/backbone.routefilter.js',
  queryparams: 'node_modules/backbone-query-parameters/backbone.queryparams.js',
  subroute: 'node_modules/backbone.subroute/backbone.subroute.js',
  metal: 'node_modules/backbone-metal/dist/backbone-metal.js',
  routing: 'node_modules/backbone-routing/dist/backbone-routing.js',
  radio: 'node_modules/backbone.radio/build/backbone.radio.min.js',
  marionette: 'node_modules/backbone.marionette/lib/backbone.marionette.min.js',
  approuter: 'node_modules/marionette.approuter/lib/marionette.approuter.js',
};

/** A script is the name of a file, or `{ code }`. Files are inlined, as a request costs more than a run. */
function toTag(script) {
  const code = script.code ?? readFileSync(join(import.meta.dirname, '../..', FILES[script]));
  return `<script>${code}</script>`;
}

function toHtml({ isOurs, hasDevtools, before = [], after = [], replacesRouter }) {
  const ours = ['vagus', { code: replacesRouter ? 'Backbone.Router = Backbone.Vagus.Router' : '' }];
  const scripts = [
    'underscore',
    'jquery',
    'backbone',
    ...before,
    ...(isOurs ? ours : []),
    ...(hasDevtools ? ['devtools'] : []),
    ...after,
  ];
  return `<!doctype html><meta charset="utf-8"><body>${scripts.map(toTag).join('')}`;
}

let browser;
const idleTabs = [];

/** Tabs are used again, because opening one takes several times as long as a run. */
async function openTab() {
  const page = await (await (browser ??= launchChromium())).newPage();
  const tab = { page, html: '', devtools: await page.context().newCDPSession(page) };
  await page.route('**', (route) => route.fulfill({ body: tab.html, contentType: 'text/html' }));
  return tab;
}

export async function closeBrowser() {
  await (await browser)?.close();
  browser = undefined;
  idleTabs.length = 0;
}

const results = new Map();

/** Returns the whole `trace`, and the `notes` in it that the program has logged. */
export function play(program, setting) {
  if (setting.isOurs) return playInTab(program, setting);
  // Without our script between them, `before` and `after` make the same page.
  const { before = [], after = [], run, input, root, at, url } = program;
  const key = JSON.stringify([[...before, ...after], `${run}`, input, root, at, url, setting]);
  if (!results.has(key)) results.set(key, playInTab(program, setting));
  return results.get(key);
}

async function playInTab(program, { isOurs, hasDevtools, pushState }) {
  const { run, root = '/', at = '', url, input } = program;
  const tab = idleTabs.pop() ?? (await openTab());
  const { page, devtools } = tab;
  const timer = setTimeout(() => page.close({ reason: 'The program did not end.' }), PATIENCE);
  try {
    tab.html = toHtml({ ...program, isOurs, hasDevtools });
    await page.goto(ORIGIN + (url ?? root + (pushState || !at ? at : `#${at}`)));
    await devtools.send('Page.resetNavigationHistory');
    const result = await page.evaluate(`(async () => {
      const { tools, settle, result } = (${createProbe})(${JSON.stringify({ isOurs, pushState })});
      await settle();
      await (${run})(tools, ${input});
      await settle();
      // The devtools check the table in a task of their own.
      await new Promise((resolve) => setTimeout(resolve));
      sessionStorage.clear();
      // Or else a next URL that differs only in its hash would keep this document.
      history.replaceState(null, '', '/spent');
      return result;
    })()`);
    idleTabs.push(tab);
    return result;
  } finally {
    clearTimeout(timer);
  }
}
