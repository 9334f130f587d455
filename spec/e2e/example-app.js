// The example with a quick server, and the steps that its specs share.
import { expect } from 'chai';
import { serve } from '../../example/server/server.js';
import { launchChromium } from '../support/browsers.js';

let server;

/** The tab of the running spec. */
export let page;

/** Call it in a `describe`. All specs share one server, so each changes only what no other reads. */
export function useExample(launch = launchChromium) {
  let browser, errors;

  before(async () => {
    // Bundling is slow, so the server lasts as long as the process.
    server ??= await serve({ latency: 0 });
    browser = await launch();
  });
  after(() => browser?.close());

  beforeEach(async () => {
    const context = await browser.newContext({ baseURL: server.url, reducedMotion: 'reduce' });
    context.setDefaultTimeout(15_000);
    errors = [];
    context.on('weberror', (it) => errors.push(it.error()));
    context.on('console', (it) => it.text().startsWith('[vagus]') && errors.push(it.text()));
    page = await context.newPage();
  });
  afterEach(async () => {
    await page.context().close();
    expect(errors).to.deep.equal([]);
  });
}

export const link = (name, tab = page) => tab.getByRole('link', { name, exact: true });
export const button = (name, tab = page) => tab.getByRole('button', { name, exact: true });
export const field = (label, tab = page) => tab.getByLabel(label);
export const see = (text, tab = page) => tab.getByText(text).first().waitFor();
export const back = () => page.evaluate(() => history.back());
export const read = async (path) => (await page.request.get(`/api/${path}`)).json();

/** Waits for a heading and an address. */
export async function at(path, heading) {
  await page.waitForFunction((it) => location.pathname + location.search === it, path);
  await page.getByRole('heading', { name: heading, level: 1 }).waitFor();
}

/** Changes the cookie, and tells no page. */
export const becomeUser = (user) => page.request.post('/api/session', { data: { user } });

export async function signIn(user, tab = page) {
  await field('Name', tab).fill(user);
  await button('Sign in', tab).click();
}

export async function openEditForm(id) {
  await becomeUser('ann');
  await page.goto(`/issues/${id}`);
  await link('Edit').click();
  await field('Title').waitFor();
}

/** Holds back the next write, and resolves `write` with Playwright's route for it. */
export async function holdWrite() {
  let arrive;
  const write = new Promise((resolve) => (arrive = resolve));
  await page.route('**/api/**', (route) => {
    if (!arrive || route.request().method() === 'GET') return route.fallback();
    arrive(route);
    arrive = undefined;
  });
  return { write };
}
