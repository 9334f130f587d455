import { expect } from 'chai';
import { launchWithCache, watch } from '../support/site.js';
import * as app from './example-app.js';
import {
  at,
  back,
  becomeUser,
  button,
  field,
  link,
  page,
  read,
  see,
  signIn,
} from './example-app.js';

describe("The example's session", () => {
  app.useExample(launchWithCache);

  const text = () => page.locator('body').innerText();

  async function openTab(path) {
    const tab = await page.context().newPage();
    await tab.goto(path);
    return tab;
  }

  it('lets a user sign out, and Back shows nothing of theirs', async () => {
    await becomeUser('ann');
    await page.goto('/help/account');
    await see('You are ann.');
    await link('Issues').click();
    await at('/issues', 'Issues');
    await button('Sign out').click();
    await link('Sign in').waitFor();
    expect(await read('session')).to.deep.equal({ user: null });
    await back();
    await at('/login?next=help%2Faccount', 'Sign in');
    expect(await text()).not.to.match(/\bann\b/);
  });

  it('asks about unsaved text before it signs out', async () => {
    await app.openEditForm(5);
    await field('Title').fill('Half typed');
    await button('Sign out').click();
    await button('Keep editing').click();
    await page.locator('#account [aria-disabled=false]').waitFor();
    expect(await field('Title').inputValue()).to.equal('Half typed');
    expect(await read('session')).to.deep.equal({ user: 'ann' });
    await button('Sign out').click();
    await button('Discard').click();
    await link('Sign in').waitFor();
  });

  it('follows a change of user in another tab, and then a sign-out', async () => {
    await becomeUser('ann');
    await page.goto('/help/account');
    await see('You are ann.');
    const other = await openTab('/login');
    await signIn('bob', other);
    await see('You are bob.');
    expect(await text()).not.to.match(/\bann\b/);
    await other.getByRole('heading', { name: 'Issues' }).waitFor();
    await button('Sign out', other).click();
    await at('/login?next=help%2Faccount', 'Sign in');
    expect(await text()).not.to.contain('bob');
  });

  it("does not show one user's draft to the next", async () => {
    await app.openEditForm(5);
    await field('Title').fill('A secret');
    await signIn('bob', await openTab('/login'));
    await page.waitForFunction(
      () => document.querySelector('[name=title]')?.value === 'Dark theme',
    );
    expect(await page.locator('#account b').innerText()).to.equal('bob');
  });

  it("keeps a guest's comment when they sign in in another tab", async () => {
    await page.goto('/issues/1/activity');
    await field('Your comment').fill('Begun as a guest');
    await signIn('bob', await openTab('/login'));
    await button('Sign out').waitFor();
    await button('Comment').click();
    await see('bob: Begun as a guest');
  });

  it("counts a vote beside a guest's comment, after a sign-in in another tab", async () => {
    const { votes } = await app.read('issues/2');
    await page.goto('/issues/2/activity');
    await field('Your comment').fill('Begun as a guest');
    await signIn('bob', await openTab('/login'));
    await button('Sign out').waitFor();
    await button('Vote').click();
    await see(`${votes + 1} votes`);
  });

  it('knows the user on a page that does not exist', async () => {
    await becomeUser('ann');
    await page.goto('/nope');
    await at('/nope', 'Page not found');
    await button('Sign out').waitFor();
  });

  for (const path of ['/help/account', '/issues/5/edit', '/nope']) {
    it(`shows nothing of the last user when ${path} returns from the browser's cache`, async function () {
      if (!page.context().browser().hasCache) this.skip();
      await becomeUser('ann');
      await page.goto(path);
      await button('Sign out').waitFor();
      await page.getByRole('heading', { level: 1 }).waitFor();
      // Notes the words of each frame that is drawn after the return.
      await page.evaluate(() => {
        const note = () => {
          const { body } = document;
          if (getComputedStyle(body).opacity !== '0') window.seen += ` ${body.innerText}`;
          requestAnimationFrame(note);
        };
        addEventListener(
          'pageshow',
          () => {
            window.seen = '';
            requestAnimationFrame(note);
            // No answer comes before a frame has been drawn.
            const { send } = XMLHttpRequest.prototype;
            XMLHttpRequest.prototype.send = function (body) {
              requestAnimationFrame(() => send.call(this, body));
            };
          },
          { capture: true },
        );
      });
      const tab = await watch(page);
      await tab.read(`location.assign('/labels')`);
      await tab.title('Labels');
      await becomeUser('bob');
      await tab.read('history.back()');
      await tab.until(`window.seen?.includes('bob')`);
      expect(await tab.read('seen')).not.to.match(/\bann\b/);
    });
  }

  it('shows the new user on Back, after a sign-in in a later document', async () => {
    await becomeUser('ann');
    await page.goto('/help/account');
    await see('You are ann.');
    await page.goto('/login?next=labels');
    await signIn('bob');
    await at('/labels', 'Labels');
    const tab = await watch(page);
    await tab.read('history.back()');
    await tab.until(`document.body.innerText.includes('You are bob.')`);
    expect(await tab.read('document.body.innerText')).not.to.match(/\bann\b/);
  });

  it('offers a way to sign in that keeps the text, when a save gets a 401', async () => {
    await app.openEditForm(2);
    await field('Description').fill('Written for an hour');
    await page.context().clearCookies();
    await button('Save').click();
    await see('You are signed out.');
    const [other] = await Promise.all([
      page.context().waitForEvent('page'),
      link('Sign in from a new tab').click(),
    ]);
    await signIn('ann', other);
    await button('Sign out', other).waitFor();
    await button('Save').click();
    await at('/issues/2', 'Export a board');
    expect((await read('issues/2')).text).to.equal('Written for an hour');
  });

  it('leaves no entry for Back to pass after signing in', async () => {
    await page.goto('/labels');
    await link('Issues').click();
    await at('/issues', 'Issues');
    await link('Sign in').click();
    await signIn('<b>ann</b>');
    await at('/issues', 'Issues');
    expect(await page.locator('#account b').innerText()).to.equal('<b>ann</b>');
    await back();
    await at('/labels', 'Labels');
  });
});
