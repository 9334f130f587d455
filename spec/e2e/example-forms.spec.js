import { expect } from 'chai';
import * as app from './example-app.js';
import { at, back, button, field, holdWrite, link, page, read, see } from './example-app.js';

describe("The example's forms", () => {
  app.useExample();

  const openActivity = (id) => page.goto(`/issues/${id}/activity`);
  const isAsking = () => button('Discard').isVisible();
  const gone = (label) => field(label).waitFor({ state: 'detached' });

  /** By the name of its button, each opens a form and fills it in. */
  const FORMS = {
    async Comment(text) {
      await openActivity(3);
      await field('Your comment').fill(text);
    },
    async Save(text) {
      await app.openEditForm(3);
      await field('Description').fill(text);
    },
    Vote: () => openActivity(3),
    async 'Sign in'(text) {
      await page.goto('/login');
      await field('Name').fill(text);
    },
  };

  for (const [name, fillIn] of Object.entries(FORMS)) {
    it(`send once for a double click on ${name}`, async () => {
      await fillIn('Twice');
      const writes = [];
      page.on('request', (it) => it.method() !== 'GET' && writes.push(it.url()));
      const { write } = await holdWrite();
      await button(name).dblclick();
      const done = page.waitForFunction(() => !document.querySelector('[aria-disabled=true]'));
      await (await write).continue();
      await done;
      expect(writes).to.have.length(1);
    });
  }

  for (const [name, label] of [
    ['Save', 'Description'],
    ['Comment', 'Your comment'],
  ]) {
    async function leaveDuringSave(text) {
      await FORMS[name](text);
      const { write } = await holdWrite();
      await button(name).click();
      await link('Help').click();
      expect([await isAsking(), await field(label).isEditable()]).to.deep.equal([false, false]);
      return write;
    }

    it(`follow a link after a slow ${name}, and do not offer to discard`, async () => {
      await (await leaveDuringSave('Slow')).continue();
      await at('/help', 'Help');
      expect(await isAsking()).to.be.false;
    });

    it(`stay with their text if that slow ${name} fails`, async () => {
      await (await leaveDuringSave('Slow and lost')).abort();
      await see('The server did not answer.');
      expect(await field(label).inputValue()).to.equal('Slow and lost');
      await button(name).click();
      await page.locator('p, li').getByText('Slow and lost').waitFor();
      expect(page.url()).to.contain('/issues/3');
    });
  }

  it('give up on a save that is never answered', async () => {
    await page.clock.install();
    await FORMS.Save('Never answered');
    const { write } = await holdWrite();
    await button('Save').click();
    await write;
    await page.clock.fastForward(15_000);
    await see('The server did not answer.');
    expect(await field('Description').isEditable()).to.be.true;
  });

  it("leave somebody else's description alone when only the title is edited", async () => {
    await app.openEditForm(4);
    await page.request.patch('/api/issues/4', { data: { text: 'Their text' } });
    await field('Title').fill('My title');
    await button('Save').click();
    await at('/issues/4', 'My title');
    await see('Their text');
    expect(await read('issues/4')).to.include({ title: 'My title', text: 'Their text' });
  });

  it('ask before a change of tab takes a half-written comment', async () => {
    await FORMS.Comment('Half written');
    await link('Summary').click();
    await button('Keep editing').click();
    expect(await field('Your comment').inputValue()).to.equal('Half written');
    await link('Summary').click();
    await button('Discard').click();
    await gone('Your comment');
  });

  for (const [name, message, label] of [
    ['Save', 'The title is empty.', 'Title'],
    ['Comment', 'The comment is empty.', 'Your comment'],
    ['Sign in', 'The name is empty.', 'Name'],
  ]) {
    it(`refuse only spaces: "${message}"`, async () => {
      const before = await read('issues/3');
      await FORMS[name]('Some text');
      await field(label).fill('   ');
      await button(name).click();
      await see(message);
      expect(await read('issues/3')).to.deep.equal(before);
    });
  }

  for (const [title, steps] of Object.entries({
    async 'Share and Done'() {
      await button('Share').click();
      await button('Done').click();
      await page.locator('#modal dialog').waitFor({ state: 'detached' });
    },
    async 'Edit and Save'() {
      await link('Edit').click();
      await field('Description').fill('Saved');
      await button('Save').click();
      await gone('Description');
    },
  })) {
    it(`leave one step back to the list after ${title}`, async () => {
      await app.becomeUser('ann');
      await page.goto('/issues');
      await link('Load avatars lazily').click();
      await steps();
      await at('/issues/10', 'Load avatars lazily');
      await back();
      await at('/issues', 'Issues');
    });
  }
});
