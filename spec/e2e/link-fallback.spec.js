// A link under a lazy table that lacks it, in a browser that really loads the other document.
/* global Backbone, vagus */
import { expect } from 'chai';
import { useSite } from '../support/site.js';

function start(folder) {
  const { links, Route, Router } = vagus;
  const titled = (title, members) =>
    Route.extend({ show: () => (document.title = title), ...members });
  document.querySelector('main').innerHTML = `<a href="/${folder}/2024.csv">File</a>`;
  new Router({
    routes: {
      // It agrees to the link, and would refuse a second question.
      form: titled('Form', { preventNavigation: (to) => !to }),
      [folder]: { children: async () => ({ sales: Route }) },
    },
    statusRoutes: { 404: titled('Missing') },
    plugins: [links({ preload: false })],
  });
  Backbone.history.start({ pushState: true });
}

describe('A real click on a link that a lazy table lacks', () => {
  const open = useSite();
  const pathOf = (url) => new URL(url).pathname;

  it('loads the document with no second question, one entry after the page', async () => {
    const page = await open('/form', start, 'sso');
    const dialogs = [];
    page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
    await page.getByText('File').click();
    await page.waitForFunction(() => document.title === 'SSO');
    const session = await page.context().newCDPSession(page);
    const { entries, currentIndex } = await session.send('Page.getNavigationHistory');
    const paths = entries.slice(1).map(({ url }) => pathOf(url));
    expect([paths, currentIndex, dialogs]).to.eql([['/form', '/sso/2024.csv'], 2, []]);
  });

  it('leaves the page at its own URL if no document comes, as with a download', async () => {
    const page = await open('/form', start, 'empty');
    await Promise.all([page.waitForResponse('**/2024.csv'), page.getByText('File').click()]);
    expect(await page.evaluate(() => [location.pathname, document.title])).to.eql([
      '/form',
      'Form',
    ]);
  });
});
