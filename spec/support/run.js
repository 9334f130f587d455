// Runs suites of specs side by side, and prints one total. See docs/architecture.md for the options.
import { execSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findBrowser, findBundledChromium } from './browsers.js';
import { root } from './docs.js';
import { suites } from './suites.js';

/** The longest first, so that the last to start is short. */
const DEFAULT_SUITES = ['browser', 'differential', 'e2e', 'node', 'types'];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    browsers: { type: 'string', default: 'chromium' },
    coverage: { type: 'boolean', default: false },
    grep: { type: 'string' },
    thorough: { type: 'boolean', default: false },
  },
});

// The specs read it, in thorough.js. Coverage needs all of them, and `--grep` may ask for any.
if (options.thorough || options.coverage || options.grep) process.env.THOROUGH = '1';

/**
 * A job with a browser spends much of its time waiting, so a short run has one job more than there
 * are cores. The full browsers of a thorough run need a core each.
 */
const JOBS_AT_ONCE = availableParallelism() + (process.env.THOROUGH ? 0 : 1);

function listJobs() {
  const all = suites(options);
  return (positionals.length ? positionals : DEFAULT_SUITES).flatMap((name) => {
    if (!all[name]) throw new Error(`Unknown suite "${name}". Use ${Object.keys(all).join(', ')}.`);
    return all[name];
  });
}

/** `npm install` has built the package already. */
function buildIfStale() {
  const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(root, 'src'), { recursive: true }).map((it) => join('src', it));
  const edited = Math.max(
    ...['src', ...sources, 'webpack.config.js', 'build/internal-names.js'].map(changed),
  );
  const outputs = ['index.js', 'index.cjs', 'backbone.vagus.min.js', 'types/index.d.ts'];
  if (outputs.every((name) => changed(join('dist', name)) > edited)) return;
  execSync('npm run --silent build', { cwd: root, stdio: 'inherit' });
}

/** The bundled Chromium has no windows to draw, and takes less than half the time of a full one. */
const prefersBundled = !process.env.THOROUGH && !process.env.CHROME_BIN;

/** The environment for a job with this browser. The bundled one is unpacked here, before two jobs want it. */
async function prepare(browser) {
  const bundled = browser === 'chromium' ? findBundledChromium() : undefined;
  if (bundled && prefersBundled) return bundled;
  if (browser) await findBrowser(browser);
  return process.env;
}

/** Each job has a process of its own. Unless it is alone, what it prints is held until it ends. */
async function runApart(index, env, isAlone) {
  const child = fork(import.meta.filename, process.argv.slice(2), { env, silent: !isAlone });
  const output = [];
  let result = { passed: 0, failures: [`job ${index + 1} ended without a result`] };
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (it) => output.push(it));
  child.on('message', (message) => (result = message));
  child.send(index);
  await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  return result;
}

async function runAll(total) {
  const jobs = listJobs();
  const envs = [];
  for (const { browser } of jobs) envs.push(await prepare(browser));
  if (jobs.some(({ needsBuild }) => needsBuild)) buildIfStale();
  const waiting = [...jobs.keys()];
  const work = async () => {
    while (waiting.length) {
      const index = waiting.shift();
      const { passed, failures } = await runApart(index, envs[index], jobs.length === 1);
      total.passed += passed;
      total.failures.push(...failures);
    }
  };
  await Promise.all(Array.from({ length: JOBS_AT_ONCE }, work));
}

if (process.send) {
  const [index] = await once(process, 'message');
  process.send(await listJobs()[index].run(options), () => process.exit());
} else {
  const total = { passed: 0, failures: [] };
  await runAll(total).catch((error) => {
    console.error(error);
    total.failures.push(error.message.split('\n')[0]);
  });
  const { passed, failures } = total;
  console.log();
  for (const failure of failures) console.log(`Failed spec: ${failure}`);
  console.log(`${passed} passed, ${failures.length} failed`);
  process.exitCode = failures.length || !passed ? 1 : 0;
}
