// Each request of the example fails in turn. It runs in a browser that keeps a failed import().
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../support/docs.js';
import { launchBundledChromium } from '../support/site.js';
import { rowsToPlay } from '../support/thorough.js';
import * as app from './example-app.js';
import { at, button, field, link, page, see } from './example-app.js';

/** What the user types. It differs for each failure, as the server keeps what is saved. */
let typed;

const FAILURES = {
  'a 503': [
    (route) => route.fulfill({ status: 503, body: 'Busy' }),
    'The server has a problem (503).',
  ],
  'a lost connection': [(route) => route.abort('connectionreset'), 'The server did not answer.'],
};

const click = (name) => () => button(name).click();
const follow = (name) => () => link(name).click();
const fromHelp = (name, done) => ({ start: '/help', act: follow(name), shows: 'page', done });
const heading = (name) => () => page.getByRole('heading', { name }).waitFor();

/**
 * By kind of request, the ways to come to it. Each opens `start`, does `prepare`, types into the field `text`,
 * and does `act` while the server fails. Then `retry`, by default Try again, has to lead to `done`.
 */
const CASES = {
  'GET /api/session': {
    'on the first load': {
      act: () => page.goto('/help/account'),
      shows: 'page',
      done: () => see('You are ann.'),
    },
  },
  'POST /api/session': {
    'on Sign in': {
      start: '/login',
      text: 'Name',
      act: click('Sign in'),
      retry: click('Sign in'),
      done: () => at('/issues', 'Issues'),
    },
  },
  'DELETE /api/session': {
    'on Sign out': {
      start: '/help',
      act: click('Sign out'),
      retry: click('Sign out'),
      done: () => link('Sign in').waitFor(),
    },
  },
  'GET /api/issues': {
    'from a link': fromHelp('Issues', () => see('Page 1 of 3')),
    'in a search': {
      start: '/issues',
      act: () => field('Search').fill(typed),
      keeps: 'Search',
      done: () => see('No issue matches.'),
    },
  },
  'GET /api/issues/:id': {
    'from a link': {
      start: '/issues',
      act: follow('Undo deleting a card'),
      shows: 'page',
      done: heading('Undo deleting a card'),
    },
    'beside its tab': {
      act: () => page.goto('/issues/7/activity'),
      shows: 'page',
      done: () => see('Opened'),
    },
    'after a vote': {
      start: '/issues/7/activity',
      text: 'Your comment',
      act: click('Vote'),
      shows: 'layout',
      done: async () => see(new RegExp(`^${(await app.read('issues/7')).votes} votes`)),
    },
  },
  'GET /api/issues/:id/activity': {
    'from its tab': {
      start: '/issues/7',
      act: follow('Activity'),
      shows: 'layout',
      done: () => see('Opened'),
    },
    'from a deep link': {
      act: () => page.goto('/issues/7/activity'),
      shows: 'layout',
      done: () => see('Opened'),
    },
    'after a comment': {
      start: '/issues/7/activity',
      prepare: () => field('Your comment').fill('One more'),
      act: click('Comment'),
      shows: 'layout',
      done: async () => {
        const { length } = await app.read('issues/7/activity');
        await page.locator(`.events li:nth-child(${length})`).waitFor();
      },
    },
  },
  'POST /api/issues/:id/comments': {
    'on Comment': {
      start: '/issues/8/activity',
      text: 'Your comment',
      act: click('Comment'),
      retry: click('Comment'),
      done: () => page.waitForFunction(() => !document.querySelector('textarea').value),
    },
  },
  'POST /api/issues/:id/votes': {
    'on Vote': {
      start: '/issues/8/activity',
      text: 'Your comment',
      act: click('Vote'),
      retry: () => Promise.all([page.waitForResponse('**/api/issues/8'), button('Vote').click()]),
      done: async () => see(new RegExp(`^${(await app.read('issues/8')).votes} votes`)),
    },
  },
  'PATCH /api/issues/:id': {
    'on Save': {
      start: '/issues/9/edit',
      text: 'Description',
      act: click('Save'),
      retry: click('Save'),
      done: () => page.locator('p').getByText(typed).waitFor(),
    },
  },
  'GET /api/report': { 'from a link': fromHelp('Reports', heading('Issues by label')) },
  // At its best, the build server says that it is down.
  'GET /api/builds': {
    'as a page': fromHelp('Builds', () => see('The build server is down.')),
    'as a tab': {
      start: '/issues/7',
      act: follow('Checks'),
      shows: 'layout',
      done: () => see('The build server is down.'),
    },
  },
  'GET /assets/reports.js': { 'from a link': fromHelp('Reports', heading('Issues by label')) },
  'GET /assets/labels.js': {
    'from a link': fromHelp('Labels', () => link('bug').waitFor()),
    'from a deep link': {
      act: () => page.goto('/labels/bug'),
      shows: 'page',
      done: heading('The label bug'),
    },
  },
};

const kindOf = (request) =>
  `${request.method()} ${new URL(request.url()).pathname.replace(/\d+/, ':id')}`;
/** The document, and what its own tags load. No code of the app runs without them. */
const isOfDocument = (request) =>
  request.isNavigationRequest() || /\/assets\/(main\.js|\w+\.css)$/.test(request.url());

describe("The example's requests", () => {
  app.useExample(launchBundledChromium);

  it('all have a case: each endpoint of the server, and each import() of the app', () => {
    const source = (...path) => readFileSync(join(root, 'example', ...path), 'utf8');
    const endpoints = [...source('server/api.js').matchAll(/'([A-Z]+) ([\w/:]+)':/g)];
    const chunks = readdirSync(join(root, 'example/app'), { recursive: true })
      .filter((file) => file.endsWith('.js'))
      .flatMap((file) => [...source('app', file).matchAll(/import\((?!\))(?:.*?Name: "(\w+)")?/g)]);
    expect(Object.keys(CASES)).to.have.members([
      ...endpoints.map(([, method, path]) => `${method} /api/${path}`),
      ...chunks.map(([, name]) => `GET /assets/${name}.js`),
    ]);
  });

  for (const [kind, ways] of Object.entries(CASES)) {
    for (const [way, steps] of Object.entries(ways)) {
      for (const [failure, [fail, explanation]] of rowsToPlay(Object.entries(FAILURES))) {
        const { start, prepare, text, keeps = text, act, shows, retry, done } = steps;
        // A script's tag is not told why it has failed.
        const message = kind.endsWith('.js') ? 'This page could not be loaded.' : explanation;

        it(`${kind} fails ${way} by ${failure}, and the user can go on`, async () => {
          const made = new Set();
          let isDown = () => false;
          typed = `<b>${failure}`;
          await page.route('**', async (route) => {
            const request = route.request();
            if (!isOfDocument(request)) made.add(kindOf(request));
            await (kindOf(request) === kind && (await isDown()) ? fail(route) : route.continue());
          });
          await app.becomeUser('ann');
          if (start) {
            await page.goto(start);
            await page.locator('h1').waitFor();
          }
          await prepare?.();
          if (text) await field(text).fill(typed);

          isDown = () => true;
          await act();
          await see(message);
          expect((await page.title()) === 'Something went wrong').to.equal(shows === 'page');
          if (shows === 'layout') expect(await link('Summary').isVisible()).to.be.true;
          if (keeps) expect(await field(keeps).inputValue()).to.equal(typed);

          // The server is back from the user's next click on, so nothing else can have mended the page.
          await page.evaluate(() => addEventListener('click', () => (window.isUp = true), true));
          isDown = () => page.evaluate(() => !window.isUp).catch(() => false);
          await (retry ?? click('Try again'))();
          await done();
          await page.getByText(message).waitFor({ state: 'detached' });
          expect(Object.keys(CASES)).to.include.members([...made]);
        });
      }
    }
  }

  it('leave an error page up while the user is offline, however often they try', async () => {
    await page.goto('/help');
    await at('/help', 'Help');
    await page.context().setOffline(true);
    for (const name of ['Reports', 'Labels']) {
      await link(name).click();
      await at(`/${name.toLowerCase()}`, 'Something went wrong');
      await Promise.all([page.waitForEvent('requestfailed'), button('Try again').click()]);
      await see('This page could not be loaded.');
    }
    await page.context().setOffline(false);
    await link('Reports').click();
    await at('/reports', 'Issues by label');
    expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].name)).to.match(
      /help$/,
    );
  });

  it('say so if the kept list cannot be brought up to date on Back', async () => {
    await page.goto('/issues?q=undo');
    await link('Undo deleting a card').click();
    await at('/issues/11', 'Undo deleting a card');
    await page.context().setOffline(true);
    await app.back();
    await see('This page is out of date. The server did not answer.');
    expect(await field('Search').inputValue()).to.equal('undo');
    await page.context().setOffline(false);
    await button('Try again').click();
    await button('Try again').waitFor({ state: 'detached' });
    await link('Undo deleting a card').waitFor();
  });
});
