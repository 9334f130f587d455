import axe from 'axe-core';
import { expect } from 'chai';
import { at, back, becomeUser, button, field, link, page, see, useExample } from './example-app.js';

describe("The example's pages", () => {
  useExample();

  it('have the search of the address in the box, also if it fails on a kept list', async () => {
    await becomeUser('ann');
    await page.goto('/issues?q=save');
    await see('Page 1 of');
    await link('Help').click();
    await page.route('**/api/issues?*', (route) => route.abort());
    await field('Has somebody').fill('undo');
    await button('Find issues').click();
    await see('out of date');
    expect(await field('Search').inputValue()).to.equal('undo');
  });

  it('do not scroll sideways at 320 px, even with long words', async () => {
    const word = 'Long'.repeat(20);
    await page.setViewportSize({ width: 320, height: 600 });
    await becomeUser(word);
    await page.request.patch('/api/issues/14', { data: { title: word, text: word } });
    const issuePages = ['', '/activity', '/checks', '/edit', '/share'].map(
      (it) => `issues/14${it}`,
    );
    const others = ['reports', 'builds', 'labels', 'help', 'help/account', 'login', word];
    const tooWide = [];
    for (const path of ['issues', ...issuePages, ...others]) {
      await page.goto(`/${path}`);
      await page.locator('h1').waitFor();
      const isTooWide = (all) => all.some((it) => it.scrollWidth > it.clientWidth);
      if (await page.locator('html, dialog[open]').evaluateAll(isTooWide)) tooWide.push(path);
    }
    expect(tooWide).to.deep.equal([]);
  });

  it('of Help have their own titles, after a page with a title too', async () => {
    await becomeUser('ann');
    await page.goto('/labels');
    await at('/labels', 'Labels');
    const titles = [];
    for (const [name, path] of [
      ['Help', '/help'],
      ['Your account', '/help/account'],
      ['Issues', '/issues'],
    ]) {
      await link(name).click();
      await at(path, name);
      titles.push(await page.title());
    }
    expect(titles).to.deep.equal(['Help', 'Your account', 'Issues']);
  });

  it('show the last page of the list for one beyond it, and Back is not trapped', async () => {
    await page.goto('/labels');
    await page.goto('/issues?sort=votes&page=99');
    await at('/issues?sort=votes&page=3', 'Issues');
    await see('Page 3 of 3');
    expect(await page.locator('.rows a').count()).to.equal(2);
    await back();
    await at('/labels', 'Labels');
  });

  it('do so while the list is on screen, and for a search without results', async () => {
    await page.goto('/issues');
    await link('Next').evaluate((it) => (it.search = '?page=99'));
    await link('Next').click();
    await at('/issues?page=3', 'Issues');
    await see('Page 3 of 3');
    await page.goto('/issues?q=nothing&page=99');
    await at('/issues?q=nothing&page=1', 'Issues');
    await see('No issue matches.');
  });

  it('have nothing that axe-core objects to in their messages', async () => {
    async function audit() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      expect(violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`)).to.deep.equal([]);
    }
    await becomeUser('ann');
    await page.goto('/issues/6/activity');
    await see('Opened');
    await page.route(/api\/(session|issues\/6)$/, (route) => route.abort());
    await button('Vote').click();
    await see('This page is out of date.');
    await audit();
    await link('Checks').click();
    await see('This tab could not be shown');
    await audit();
    await button('Sign out').click();
    await see('You are still signed in.');
    await audit();
  });

  it('say "not found" for a tab of an issue that does not exist', async () => {
    await page.goto('/issues/999/activity');
    await at('/issues/999/activity', 'Page not found');
    expect(await page.title()).to.equal('Page not found');
  });
});
