import { spawn } from 'node:child_process';
import { once } from 'node:events';
import axe from 'axe-core';
import { expect } from 'chai';
import { launchChromium } from '../support/browsers.js';

describe('The example', () => {
  let server, origin, browser, page, errors, requests;

  before(async () => {
    const env = { ...process.env, PORT: '0' };
    server = spawn(process.execPath, ['example/server/start.js'], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    origin = /http:\S+/.exec(await once(server.stdout, 'data'))[0];
    browser = await launchChromium();
  });

  after(async () => {
    await browser?.close();
    server.kill();
  });

  beforeEach(async () => {
    const context = await browser.newContext({
      baseURL: origin,
      viewport: { width: 900, height: 700 },
    });
    page = await context.newPage();
    [errors, requests] = [[], []];
    page.on('pageerror', (error) => errors.push(error));
    page.on(
      'console',
      (message) => message.text().startsWith('[vagus]') && errors.push(message.text()),
    );
    page.on('request', (request) => requests.push(request.url().slice(origin.length)));
  });

  afterEach(async () => {
    await page.context().close();
    expect(errors).to.be.empty;
  });

  const link = (name) => page.getByRole('link', { name, exact: true });
  const button = (name) => page.getByRole('button', { name });
  const back = () => page.evaluate(() => history.back());
  const focused = () => page.evaluate(() => document.activeElement.textContent.trim());

  /** Waits for a heading and an address. */
  async function at(path, heading) {
    await page.getByRole('heading', { name: heading, level: 1 }).waitFor();
    await page.waitForFunction(
      (href) => location.href === href && !document.activeViewTransition,
      origin + path,
    );
  }

  async function openEditForm() {
    await page.request.post('/api/session', { data: { user: 'demo' } });
    await page.goto('/issues/5');
    await link('Edit').click();
    await page.getByLabel('Title').fill('Half typed');
  }

  it('goes from the list to an issue and its tabs, and Back, in one document', async () => {
    await page.goto('/');
    await at('/issues', 'Issues');
    await link('Undo deleting a card').click();
    await at('/issues/11', 'Undo deleting a card');
    expect([await page.title(), await link('Summary').getAttribute('aria-current')]).to.deep.equal([
      'Undo deleting a card',
      'page',
    ]);
    await link('Activity').click();
    await page.getByText('Reached 43 votes').waitFor();
    expect(requests.filter((url) => /^\/($|api\/issues\/11$)/.test(url))).to.deep.equal([
      '/',
      '/api/issues/11',
    ]);
    await page.reload();
    await page.getByText('Reached 43 votes').waitFor();
    await page.evaluate(() => history.go(-2));
    await at('/issues', 'Issues');
  });

  it('keeps the search, the order and the page in the query', async () => {
    await page.goto('/issues');
    await page.getByLabel('Sort by').selectOption('votes');
    await link('Dark theme').waitFor();
    await link('Next').click();
    await page.getByText('Page 2 of 3').waitFor();
    await at('/issues?sort=votes&page=2', 'Issues');
    await page.getByLabel('Search').pressSequentially('search');
    await page.getByText('Page 1 of 1').waitFor();
    await page.reload();
    await at('/issues?sort=votes&q=search', 'Issues');
    expect([
      await page.getByLabel('Search').inputValue(),
      await page.locator('.rows li').count(),
    ]).to.deep.equal(['search', 3]);
    await back();
    await link('Dark theme').waitFor();
    expect(await page.getByLabel('Search').inputValue()).to.equal('');
  });

  it('sends a guest to sign in and on again, and Back is not trapped', async () => {
    await page.goto('/issues/2');
    await link('Edit').click();
    await at('/login?next=issues%2F2%2Fedit', 'Sign in');
    await page.getByLabel('Name').fill('demo');
    await button('Sign in').click();
    await at('/issues/2/edit', 'Export a board');
    await back();
    await at('/issues/2', 'Export a board');
  });

  async function signIn(name) {
    await page.getByLabel('Name').fill(name);
    await button('Sign in').click();
  }

  it("checks the login for a plain router's page, and returns to its anchor", async () => {
    await page.goto('/issues');
    await at('/issues', 'Issues');
    await link('Help').click();
    await at('/help', 'Help');
    expect(await focused()).to.equal('Help');
    await page.goto('/help/account#name');
    await signIn('ann');
    await at('/help/account#name', 'Your account');
  });

  it('builds a page anew after a change of user', async () => {
    await openEditForm();
    await page.getByLabel('Title').fill('Dark theme');
    await link('Summary').click();
    await link('Change user').click();
    await signIn('bob');
    await at('/issues', 'Issues');
    await link('Help').click();
    await link('Your account').click();
    await page.getByText('You are bob.').waitFor();
  });

  it('shows the list at once on Back, and then an edit that was made meanwhile', async () => {
    await page.request.post('/api/session', { data: { user: 'demo' } });
    await page.goto('/issues?page=2');
    const row = page.locator('.rows a').last();
    const title = await row.textContent();
    await row.click();
    await link('Edit').click();
    await page.getByLabel('Title').fill(`${title}!`);
    await button('Save').click();
    await page.getByLabel('Title').waitFor({ state: 'detached' });

    const request = new Promise((resolve) => page.route('**/api/issues?*', resolve));
    await page.evaluate(() => history.back());
    await link(title).waitFor();
    await (await request).continue();
    await link(`${title}!`).waitFor();
  });

  it('shows a failed tab inside its layout, from a deep link too', async () => {
    await page.goto('/issues/5/checks');
    await at('/issues/5/checks', 'Dark theme');
    await page.getByText('The build server is down.').waitFor();
    await Promise.all([page.waitForResponse('**/api/builds'), button('Try again').click()]);
    expect(requests.filter((url) => url === '/api/issues/5')).to.have.length(1);
  });

  it('has a Back button that stays in the app, a GET form and a lazy section', async () => {
    await page.goto('/issues/5');
    await button('Back').click();
    await at('/issues', 'Issues');
    await link('Help').click();
    await page.getByLabel('Has somebody').fill('dark theme');
    await button('Find issues').click();
    await at('/issues?q=dark%20theme', 'Issues');
    await link('Dark theme').waitFor();
    expect(requests).not.to.include('/assets/labels.js');
    await link('Labels').click();
    await link('bug').click();
    await at('/labels/bug', 'The label bug');
    expect(requests.filter((url) => /^\/(issues|help|labels)/.test(url))).to.deep.equal([
      '/issues/5',
    ]);
  });

  it('loads the report as a chunk, and aborts it for a quicker page', async () => {
    await page.route('**/api/report', () => {}, { times: 1 });
    await page.goto('/issues');
    await at('/issues', 'Issues');
    expect(requests).not.to.include('/assets/reports.js');
    await Promise.all([page.waitForRequest('**/api/report'), link('Reports').click()]);
    await page.locator('.vagus-progress').waitFor();
    const [aborted] = await Promise.all([
      page.waitForEvent('requestfailed'),
      link('Sign in').click(),
    ]);
    expect(aborted.url()).to.contain('/api/report');
    await at('/login', 'Sign in');
    await back();
    await at('/issues', 'Issues');
    expect(requests).to.include('/assets/reports.js');
  });

  it('has pages for a failure and for what is missing', async () => {
    await page.goto('/100%/<b>');
    await page.getByText('There is nothing at /100%/<b>').waitFor();
    await page.goto('/issues/999');
    await link('Builds').click();
    await at('/builds', 'Something went wrong');
    await Promise.all([page.waitForResponse('**/api/builds'), button('Try again').click()]);
    await back();
    await at('/issues/999', 'Page not found');
  });

  for (const [way, leave, path] of [
    ['a link', () => link('Activity').click(), '/issues/5/activity'],
    ['Back', back, '/issues/5'],
  ]) {
    it(`holds the edit form against ${way}, until the user discards`, async () => {
      await openEditForm();
      await leave();
      await button('Keep editing').click();
      await at('/issues/5/edit', 'Dark theme');
      expect(await page.getByLabel('Title').inputValue()).to.equal('Half typed');
      await leave();
      await button('Discard').click();
      await page.getByLabel('Title').waitFor({ state: 'detached' });
      await at(path, 'Dark theme');
    });
  }

  it("never changes the address for the browser's Back, also while the dialog is open", async () => {
    await openEditForm();
    await page.evaluate(() => {
      window.moves = [];
      navigation.addEventListener('currententrychange', () => window.moves.push(location.href));
    });
    const devTools = await page.context().newCDPSession(page);
    const { entries, currentIndex } = await devTools.send('Page.getNavigationHistory');
    async function pressBack() {
      await page.evaluate(() => {
        window.stopped = new Promise((resolve) => (navigation.onnavigateerror = resolve));
      });
      await devTools.send('Page.navigateToHistoryEntry', { entryId: entries[currentIndex - 1].id });
      await page.evaluate(() => window.stopped.then(() => {}));
      await button('Keep editing').waitFor();
      expect(page.url()).to.equal(`${origin}/issues/5/edit`);
    }
    await pressBack();
    await button('Keep editing').click();
    await pressBack();
    await pressBack();
    await button('Keep editing').click();
    expect(await page.getByLabel('Title').inputValue()).to.equal('Half typed');
    expect(await page.evaluate(() => window.moves)).to.deep.equal([]);
  });

  it('holds the edit form against a reload', async () => {
    await openEditForm();
    const prompt = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    expect((await prompt).type()).to.equal('beforeunload');
    await (await prompt).dismiss();
    expect(await page.getByLabel('Title').inputValue()).to.equal('Half typed');
  });

  it('still guards, and knows its position, after a visit to another site', async () => {
    await page.request.post('/api/session', { data: { user: 'demo' } });
    await page.goto('/issues/5');
    await link('Edit').click();
    await page.goto('about:blank');
    await page.goBack();
    await page.getByLabel('Title').fill('Half typed');
    await back();
    await button('Keep editing').click();
    await at('/issues/5/edit', 'Dark theme');
  });

  it('shows a hovered page within a frame of the click, with one request in all', async () => {
    // A view transition waits for the browser to take its picture of the old page.
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await page.goto('/issues');
    const target = link('Save a search as a view');
    const [response] = await Promise.all([
      page.waitForResponse('**/api/issues/13'),
      target.hover(),
    ]);
    await response.finished();
    // jQuery reports a finished request from a timer.
    await page.evaluate(async () => {
      for (let turn = 0; turn < 5; turn++) await new Promise((resolve) => setTimeout(resolve));
    });
    expect(page.url()).to.equal(`${origin}/issues`);
    const heading = await target.evaluate(async (element) => {
      element.click();
      await new Promise(requestAnimationFrame);
      return document.querySelector('h1').textContent;
    });
    expect(heading).to.equal('Save a search as a view');
    expect(requests.filter((url) => url === '/api/issues/13')).to.have.length(1);
  });

  it('leaves a click with a modifier key to the browser', async () => {
    await page.goto('/issues');
    await Promise.all([
      page.context().waitForEvent('page'),
      link('Builds').click({ modifiers: ['ControlOrMeta'] }),
    ]);
    await at('/issues', 'Issues');
  });

  it('restores the scroll position after Back and after a reload', async () => {
    await page.setViewportSize({ width: 375, height: 300 });
    await page.goto('/issues');
    await link('Describe the webhook payload').scrollIntoViewIfNeeded();
    const top = await page.evaluate(() => scrollY);
    expect(top).to.be.above(100);
    await link('Describe the webhook payload').click();
    await at('/issues/9', 'Describe');
    expect(await page.evaluate(() => scrollY)).to.equal(0);
    for (const comeBack of [back, () => page.reload()]) {
      await comeBack();
      await at('/issues', 'Issues');
      expect(await page.evaluate(() => scrollY)).to.equal(top);
    }
  });

  it('can be worked by keyboard alone', async () => {
    async function follow(text, key = 'Tab') {
      for (let presses = 0; (await focused()) !== text; presses++) {
        expect(presses, `presses to reach ${text}`).to.be.below(20);
        await page.keyboard.press(key);
      }
      await page.keyboard.press('Enter');
    }
    await page.goto('/issues');
    await at('/issues', 'Issues');
    await follow('Load avatars lazily');
    await at('/issues/10', 'Load avatars');
    expect(await focused()).to.equal('Load avatars lazily');
    await follow('Edit');
    await at('/login?next=issues%2F10%2Fedit', 'Sign in');
    await page.keyboard.type('demo\n');
    await at('/issues/10/edit', 'Load avatars');
    await page.keyboard.type('Soon: ');
    await follow('Activity', 'Shift+Tab');
    await button('Keep editing').waitFor();
    await page.keyboard.press('Escape');
    await button('Keep editing').waitFor({ state: 'hidden' });
    await follow('Save');
    await at('/issues/10', 'Soon: Load avatars lazily');
  });

  it('shows breadcrumbs and the current section, and its tabs keep the focus', async () => {
    await page.goto('/issues/4');
    await link('Activity').press('Enter');
    await at('/issues/4/activity', 'Dates');
    await page.getByText('Reached 27 votes').waitFor();
    expect(await focused()).to.equal('Activity');
    expect(await page.locator('#breadcrumbs > *').allTextContents()).to.deep.equal([
      'Tracker',
      'Issue 4',
      'Activity',
    ]);
    expect(await page.locator('header .active').allTextContents()).to.deep.equal(['Issues']);
    await link('Issue 4').click();
    await at('/issues/4', 'Dates');
  });

  it('refreshes the parent after a save, and keeps a draft', async () => {
    await page.goto('/issues/3/activity');
    await page.getByLabel('Your comment').fill('Me too');
    await button('Vote').click();
    await page.getByText('7 votes', { exact: true }).waitFor();
    expect(await focused()).to.equal('Vote');
    expect(requests.filter((url) => url.endsWith('/3/activity'))).to.have.length(2);
    await button('Comment').click();
    await page.getByText('A guest: Me too').waitFor();
  });

  it('has a modal with its page beneath it, from a deep link too', async () => {
    await page.goto('/issues/6/share');
    await page.getByRole('dialog').waitFor();
    expect(await page.getByText('With 2,000 cards').isVisible()).to.be.true;
    await page.keyboard.press('Escape');
    await at('/issues/6', 'Large boards');
    await button('Share').click();
    await page.getByRole('dialog').waitFor();
    await back();
    await page.locator('#modal dialog').waitFor({ state: 'detached' });
    await at('/issues/6', 'Large boards');
    expect(await focused()).to.equal('Share');
  });

  it('shows a skeleton for the slow page, and restores its pane after Back and a reload', async () => {
    const paneTop = () => page.locator('#pane').evaluate((it) => it.scrollTop);
    await page.setViewportSize({ width: 900, height: 250 });
    await page.goto('/issues');
    await link('Describe the webhook payload').scrollIntoViewIfNeeded();
    const top = await paneTop();
    expect(top).to.be.above(100);
    await link('Reports').click();
    await page.locator('[aria-busy=true] .skeleton').waitFor();
    await at('/reports', 'Issues by label');
    expect(await paneTop()).to.equal(0);
    for (const comeBack of [back, () => page.reload()]) {
      await comeBack();
      await link('Describe the webhook payload').waitFor();
      expect(await paneTop()).to.equal(top);
    }
  });

  it('has nothing that axe-core objects to', async () => {
    const violations = [];
    async function audit() {
      await page.getByRole('heading').first().waitFor();
      await page.evaluate(axe.source);
      const results = await page.evaluate(() => window.axe.run());
      violations.push(
        ...results.violations.map(({ id, nodes }) => `${page.url()} ${id} ${nodes[0].html}`),
      );
    }
    for (const path of [
      '/issues',
      '/issues/1',
      '/issues/1/activity',
      '/issues/1/share',
      '/login',
      '/reports',
      '/builds',
      '/nope',
    ]) {
      await page.goto(path);
      await audit();
    }
    await openEditForm();
    await at('/issues/5/edit', 'Dark theme');
    await audit();
    await link('Issues').click();
    await audit();
    expect(violations).to.deep.equal([]);
  });
});
