import { join } from 'node:path';
import { launchers, webKitPlugin } from './spec/support/browsers.js';
import { heldServerPlugin } from './spec/support/held-server.js';
import { sourceAliases, typescriptAs } from './webpack.config.js';

const countCoverage = {
  test: /\.ts$/,
  include: join(import.meta.dirname, 'src'),
  enforce: 'post',
  loader: '@jsdevtools/coverage-istanbul-loader',
};

/**
 * The settings for one run in one browser. `npm test` starts it, after finding the browser.
 * `libraries` maps a package to the one to use in its place, such as `backbone` to `backbone-1.3`.
 */
export default function karmaSettings({ browser, coverage, grep, libraries, syntax }) {
  // One run has the code as it ships. The others keep the names that are easier to debug.
  const typescript = typescriptAs(syntax, { isShipped: syntax === 'es2017' });
  return {
    basePath: import.meta.dirname,
    frameworks: ['mocha', 'webpack'],
    plugins: ['karma-*', webKitPlugin, heldServerPlugin],
    beforeMiddleware: ['held'],
    files: [
      { pattern: 'spec/support/karma-entry.js', watched: false },
      { pattern: 'spec/support/blank.html', included: false },
      { pattern: 'spec/support/pane.css', included: false },
    ],
    proxies: { '/blank.html': '/base/spec/support/blank.html' },
    preprocessors: { 'spec/support/karma-entry.js': ['webpack'] },
    webpack: {
      mode: 'development',
      devtool: coverage ? 'inline-source-map' : false,
      stats: 'errors-only',
      module: { rules: [...typescript.module.rules, ...(coverage ? [countCoverage] : [])] },
      resolve: { ...typescript.resolve, alias: { ...sourceAliases, ...libraries } },
    },
    client: {
      // In a frame, Firefox's Navigation API forgets entries. WebKit's browser allows no pop-up.
      useIframe: browser === 'webkit',
      mocha: { timeout: 20_000, grep },
      libraries,
      env: { RUNS: process.env.RUNS, SEED: process.env.SEED, THOROUGH: process.env.THOROUGH },
    },

    browsers: [browser],
    customLaunchers: launchers,
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    singleRun: true,
    autoWatch: false,
    logLevel: 'WARN',
    captureTimeout: 120_000,
    // A long random run is one spec, and reports nothing until it ends.
    browserNoActivityTimeout: process.env.RUNS ? 3_600_000 : 120_000,
    pingTimeout: 60_000,

    reporters: coverage ? ['dots', 'coverage'] : ['dots'],
    coverageReporter: {
      subdir: '.',
      reporters: [{ type: 'text-summary' }, { type: 'html' }, { type: 'json' }],
      check: { global: { branches: 95 } },
    },
  };
}
