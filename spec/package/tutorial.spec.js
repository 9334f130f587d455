// Follows docs/tutorial.md as a reader would: its commands, its files, and what it says to try.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { launchChromium } from '../support/browsers.js';
import { pack, run, writeFiles } from '../support/scratch.js';
import { applyDiff, stepsOf } from '../support/steps.js';

const STEPS = stepsOf('docs/tutorial.md');

describe('The tutorial', function () {
  this.timeout(600_000);
  let folder, browser, serveCommand, server, page, origin, step, requested, errors;

  before(async () => {
    const { scratch, tarball } = pack();
    folder = join(scratch, 'tutorial');
    mkdirSync(folder);
    cpSync(tarball, join(folder, basename(tarball)));
    browser = await launchChromium();
  });
  afterEach(async () => {
    await page?.close();
    if (server?.exitCode === null) {
      // The whole group, as npx starts Vite in another process.
      process.kill(-server.pid);
      await once(server, 'close');
    }
    page = server = undefined;
  });
  after(() => browser?.close());

  function follow({ lead, language, code }) {
    if (language === 'sh') {
      const commands = code.trim().split('\n');
      serveCommand = commands.pop();
      for (const command of commands) run(folder, ...command.split(' '));
      return;
    }
    const [, verb, name] = /(Create|Append to|Change)\s`(.+?)`:/.exec(lead);
    const old = verb === 'Create' ? '' : readFileSync(join(folder, name), 'utf8');
    writeFiles(folder, { [name]: verb === 'Change' ? applyDiff(old, code) : old + code });
  }

  /** Vite starts anew for each step, so that no check races with its watcher. Gives the URL that it prints. */
  function serve() {
    const [command, ...args] = serveCommand.split(' ');
    server = spawn(command, args, { cwd: folder, detached: true });
    return new Promise((resolve, reject) => {
      let output = '';
      for (const stream of [server.stdout, server.stderr]) {
        stream.on('data', (chunk) => {
          output += chunk;
          const [, url] = /(http:\/\/localhost:\d+)\//.exec(stripVTControlCharacters(output)) ?? [];
          if (url) resolve(url);
        });
      }
      server.on('close', () => reject(new Error(output)));
    });
  }

  async function openApp() {
    page = await browser.newPage();
    page.setDefaultTimeout(30_000);
    page.on('request', (request) => requested.push(request));
    page.on('pageerror', ({ message }) => errors.push(message));
    await page.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    await page.goto(origin);
    await page.getByText('Welcome').waitFor();
  }

  /** The checks may use only the words and paths that the step itself tells the reader. */
  function told(words, quote = '"') {
    expect(step.text.split('**Try it.**')[1]).to.contain(quote + words + quote);
    return words;
  }
  const find = (text) => page.getByText(told(text), { exact: true });
  const see = (text) => find(text).waitFor();
  const click = (text) => find(text).click();
  const open = (path) => page.goto(origin + told(path, '`'));
  const back = () => page.evaluate(() => history.back());
  const loads = () => requested.filter((it) => it.isNavigationRequest()).length;

  async function answer(choice, leave) {
    const asked = page.waitForEvent('dialog').then(async (dialog) => {
      await dialog[choice]();
      told(dialog.message());
    });
    await Promise.all([asked, leave()]);
  }

  const CHECKS = {
    'Set up': () => expect(origin).to.contain('localhost'),

    async 'Show a page'() {
      await see('Welcome');
      expect(await page.locator('nav a').count()).to.equal(3);
      await Promise.all([page.waitForEvent('load'), page.getByText('Home').click()]);
      expect(loads()).to.equal(2);
    },

    async 'Follow links'() {
      expect(await find('Home').evaluate((it) => getComputedStyle(it).fontWeight)).to.equal('700');
      await click('Home');
      expect(loads()).to.equal(1);
    },

    async 'Fetch data'() {
      await click('Users');
      for (const text of ['Team', 'Ada', 'Grace']) await see(text);
      await back();
      await see('Welcome');
      expect(await find('Team').count()).to.equal(0);
      expect(loads()).to.equal(1);
    },

    async 'Show an error page'() {
      await open('/nowhere');
      await see('Error 404');
    },

    async 'Nest a page in a layout'() {
      await click('Users');
      const list = await page.getByText('Team').elementHandle();
      for (const name of ['Ada', 'Grace']) {
        await click(name);
        await see(`Profile of ${name}`);
      }
      expect(await find('Profile of Ada').count()).to.equal(0);
      expect(await list.evaluate((it) => it.isConnected)).to.be.true;
      expect(requested.filter((it) => it.url().endsWith('/users.json'))).to.have.length(1);
      await open('/users/9');
      await see('Error 404');
    },

    async 'Require a login'() {
      await click('Settings');
      await see('Sign in');
      expect(page.url()).to.equal(origin + told('/login?next=settings', '`'));
      await click('Sign in');
      await see('Nickname');
      await back();
      await page.getByText('Welcome').waitFor();
    },

    async 'Guard the form'() {
      const followLink = () => page.getByText('Users').click();
      await click('Settings');
      await click('Sign in');
      await page.getByLabel('Nickname').fill('Countess');
      for (const leave of [back, followLink]) {
        await answer('dismiss', leave);
        await page.waitForFunction(() => location.pathname === '/settings');
        expect(await page.getByLabel('Nickname').inputValue()).to.equal('Countess');
      }
      await answer('accept', followLink);
      await page.getByText('Team').waitFor();
    },
  };

  it('has the steps that are checked here', () => {
    expect(STEPS.map(({ title }) => title)).to.deep.equal(Object.keys(CHECKS));
  });

  // Each step builds on the files of those before it.
  for (const current of STEPS) {
    it(`works at "${current.title}"`, async () => {
      step = current;
      step.blocks.forEach(follow);
      requested = [];
      errors = [];
      origin = await serve();
      if (step !== STEPS[0]) await openApp();
      await CHECKS[step.title]();
      expect(errors).to.deep.equal([]);
    });
  }
});
