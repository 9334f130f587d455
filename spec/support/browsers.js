import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

const CHROMIUM_PLACES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const FIREFOX_PLACES = [
  'firefox',
  'firefox-esr',
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];
const WEBKIT_PLACES = ['x86_64', 'aarch64'].flatMap((cpu) =>
  ['4.1', '4.0'].map((api) => `/usr/lib/${cpu}-linux-gnu/webkit2gtk-${api}/MiniBrowser`),
);

const chromiumFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Or else it runs a benchmark, three minutes after it has started.
  '--optimization-guide-performance-class=8',
  // Lifts the limit of about 200 history writes in 10 seconds.
  '--disable-ipc-flooding-protection',
  '--autoplay-policy=no-user-gesture-required',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export const launchers = {
  chromium: { base: 'ChromeHeadless', flags: [...chromiumFlags, '--remote-debugging-port=0'] },
  firefox: {
    base: 'FirefoxHeadless',
    prefs: { 'dom.navigation.navigationRateLimit.count': 0, 'media.autoplay.default': 0 },
  },
};

/** Opens WebKitGTK's own small browser, which needs a display such as that of `xvfb-run`. */
function WebKitLauncher(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'webkit';
  this._getCommand = () => process.env.WEBKIT_BIN;
}
export const webKitPlugin = { 'launcher:webkit': ['type', WebKitLauncher] };

function locate(places) {
  const folders = ['', ...(process.env.PATH ?? '').split(delimiter)];
  const paths = places.flatMap((place) => folders.map((folder) => join(folder, place)));
  return paths.filter((path) => isAbsolute(path) && existsSync(path));
}

// On Windows, `--version` opens a window. Elsewhere it weeds out stubs, such as that for a snap.
const runs = (path) => process.platform === 'win32' || spawnSync(path, ['--version']).status === 0;

/** The Chromium inside @sparticuz/chromium, which runs on Linux x64. */
export async function unpackChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  // It unpacks into TMPDIR, where a file of that name could be anybody's.
  const { TMPDIR } = process.env;
  const folder = (process.env.TMPDIR = join(
    import.meta.dirname,
    '../../node_modules/.cache/chromium',
  ));
  mkdirSync(folder, { recursive: true });
  // This makes it bring its own system libraries.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  const path = await chromium.executablePath();
  if (TMPDIR) process.env.TMPDIR = TMPDIR;
  else delete process.env.TMPDIR;
  // Its own settings look for its fonts in /tmp, and with no font it crashes.
  const fonts = join(folder, 'fonts');
  const draft = join(fonts, `${process.pid}.draft`);
  writeFileSync(
    draft,
    `<fontconfig><dir>${fonts}</dir><cachedir>${folder}/font-cache</cachedir></fontconfig>`,
  );
  // In one step, as another job's browser may be reading it.
  renameSync(draft, join(fonts, 'fonts.conf'));
  process.env.FONTCONFIG_PATH = fonts;
  return runs(path) ? path : undefined;
}

const FINDERS = {
  chromium: [
    'CHROME_BIN',
    'chromium',
    () => locate(CHROMIUM_PLACES).find(runs) ?? unpackChromium(),
  ],
  firefox: ['FIREFOX_BIN', 'firefox-esr', () => locate(FIREFOX_PLACES).find(runs)],
  webkit: ['WEBKIT_BIN', 'webkit2gtk-driver xvfb xauth', () => locate(WEBKIT_PLACES)[0]],
};

/** The path of a browser. It is also put in the variable that Karma's launcher reads. */
export async function findBrowser(name) {
  if (!FINDERS[name]) {
    throw new Error(`Unknown browser "${name}". Use chromium, firefox or webkit.`);
  }
  const [variable, debianPackages, find] = FINDERS[name];
  const given = process.env[variable];
  const path = given ? locate([given])[0] : await find();
  if (!path) {
    const cause = given
      ? `${variable} is "${given}", which does not exist`
      : `No ${name} was found`;
    throw new Error(
      `${cause}. Install it (on Debian: apt-get install ${debianPackages}), or set ${variable} to its path.`,
    );
  }
  return (process.env[variable] = path);
}

let bundled;

/** The environment whose `CHROME_BIN` is the bundled Chromium, if that runs here. */
export function findBundledChromium() {
  // Unpacking it changes the environment, so another process does it.
  const input = `import { unpackChromium } from '${import.meta.url}';
    const CHROME_BIN = await unpackChromium();
    if (CHROME_BIN) console.log(JSON.stringify({ ...process.env, CHROME_BIN }));`;
  bundled ??= execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' });
  return bundled ? JSON.parse(bundled) : undefined;
}

/** A Chromium for Playwright to drive. */
export async function launchChromium(extraFlags = [], ignoreDefaultArgs = [], env = undefined) {
  const executablePath = env?.CHROME_BIN ?? (await findBrowser('chromium'));
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath,
    args: [...chromiumFlags, ...extraFlags],
    ignoreDefaultArgs,
    env,
  });
}
