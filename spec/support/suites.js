// The suites of specs. Each is a list of jobs, and a job gives how many specs passed, and what failed.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser } from './browsers.js';
import { root } from './docs.js';
import { toolchain } from './scratch.js';

/** One line, short enough for the tail of a log. */
const describeFailure = (title, error) => `${title}: ${`${error}`.split('\n')[0].slice(0, 160)}`;

/** `findLibraries` gives the packages to use in the place of others. `titles` picks some of the specs. */
const inKarma = (
  browser,
  { findLibraries = () => ({}), syntax = 'es2022', coverage, titles } = {},
) => ({
  browser,
  async run({ grep = titles }) {
    const libraries = findLibraries();
    const names = Object.values(libraries).map((path) => path.replace(`${root}/`, ''));
    const place = [browser, syntax, ...names].join(', ');
    console.log(`\nIn ${place}:`);
    await findBrowser(browser);
    const { default: karma } = await import('karma');
    const { default: karmaSettings } = await import('../../karma.conf.js');
    const settings = karmaSettings({ browser, coverage, libraries, syntax, grep });
    const config = await karma.config.parseConfig(null, settings, { promiseConfig: true });
    let passed = 0;
    const failures = [];
    const exitCode = await new Promise((resolve) => {
      const server = new karma.Server(config, resolve);
      server.on('spec_complete', (_browser, { success, skipped, suite, description, log }) => {
        if (skipped) return;
        if (success) passed++;
        else failures.push(describeFailure([...suite, description].join(' '), log[0]));
      });
      server.start();
    });
    if (exitCode && !failures.length) failures.push('a crash, or too little coverage');
    return { passed, failures: failures.map((it) => `in ${place}: ${it}`) };
  },
});

/** Specs that run in Node use the built package, as a user would. */
const inNode = (folder, browser, takes = () => true) => ({
  browser,
  needsBuild: true,
  async run({ grep }) {
    console.log(`\nIn Node, spec/${folder}:`);
    const { default: Mocha } = await import('mocha');
    const mocha = new Mocha({ reporter: 'dot', timeout: 120_000, grep });
    const path = join(root, 'spec', folder);
    for (const file of readdirSync(path)) {
      if (file.endsWith('.spec.js') && takes(file)) mocha.addFile(join(path, file));
    }
    await mocha.loadFilesAsync();
    const failures = [];
    const { stats } = await new Promise((resolve) => {
      const runner = mocha.run(() => resolve(runner));
      runner.on('fail', (spec, error) => failures.push(describeFailure(spec.fullTitle(), error)));
    });
    return { passed: stats.passes, failures: failures.map((it) => `in spec/${folder}: ${it}`) };
  },
});

/** The files of each of these share a bundle, and so a job. One more job takes all other files. */
const E2E_GROUPS = [/^example-/, /^example\./, /^(recipes|integrations)/];

const e2eInGroups = () =>
  [undefined, ...E2E_GROUPS].map((group) =>
    inNode('e2e', 'chromium', (file) => E2E_GROUPS.find((it) => it.test(file)) === group),
  );

const oldestLibraries = () => ({
  backbone$: 'backbone-1.2',
  jquery$: 'jquery-3',
  // Its development build would throw each error of a render on the window as well.
  react$: toolchain('react/cjs/react.production.min.js'),
  'react-dom$': toolchain('react-dom/cjs/react-dom.production.min.js'),
  'react-dom/client$': toolchain('react-dom/cjs/react-dom.production.min.js'),
});

/** The specs that are written for Marionette 4, on another version. Those of spec/hidden name each version themselves. */
const onMarionette = (name) =>
  inKarma('chromium', {
    findLibraries: () => ({ 'backbone.marionette$': name }),
    titles: '^(outlets\\(|Views in outlets|A Marionette view|skeletons\\()',
  });

export const suites = ({ browsers, coverage, grep }) => ({
  browser: browsers
    .split(',')
    .map((browser) => inKarma(browser, { coverage: coverage && browser === 'chromium' })),
  differential: [inNode('differential', 'chromium')],
  e2e: grep ? [inNode('e2e', 'chromium')] : e2eInGroups(),
  node: [inNode('node')],
  types: [inNode('types')],
  package: [inNode('package', 'chromium')],
  versions: [
    inKarma('chromium', { findLibraries: oldestLibraries, syntax: 'es2017' }),
    inKarma('chromium', { findLibraries: () => ({ backbone$: 'backbone-1.3' }) }),
    inKarma('chromium', { findLibraries: () => ({ backbone$: 'backbone-1.4' }), coverage }),
    onMarionette('marionette-3'),
    onMarionette('marionette-5'),
  ],
});
