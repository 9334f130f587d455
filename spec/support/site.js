// A site on loopback, for specs that load other documents and need the browser's real cache.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { findBundledChromium, launchChromium } from './browsers.js';
import { bundleGlobals } from './tab.js';

/** Playwright turns the back/forward cache off. A headless shell, such as the bundled Chromium, has none. */
export async function launchWithCache() {
  const browser = await launchChromium(
    ['--enable-features=BackForwardCache'],
    ['--disable-back-forward-cache'],
  );
  const { product } = await (await browser.newBrowserCDPSession()).send('Browser.getVersion');
  return Object.assign(browser, { hasCache: !product.startsWith('Headless') });
}

/** Chromium 147 from node_modules, which keeps a failed `import()`. Where that cannot run, the usual one. */
export const launchBundledChromium = () => launchChromium([], [], findBundledChromium());

/** Playwright loses track of a page that comes from the cache, so this asks the browser itself. */
export async function watch(page) {
  const session = await page.context().newCDPSession(page);
  const read = async (expression) => {
    const answer = await session.send('Runtime.evaluate', { expression }).catch(() => {});
    return answer?.result.value;
  };
  const until = async (expression) => {
    while (!(await read(expression))) {
      if (page.isClosed()) throw new Error(`The page was closed before ${expression}`);
    }
  };
  return {
    read,
    until,
    title: (title) => until(`document.title === '${title}' && document.readyState === 'complete'`),
  };
}

/**
 * Call it in a `describe`. It gives `open(address, start, argument)`, where `start` runs at each load
 * of the app. `/sso` is another document, and `/empty` has no content.
 */
export function useSite() {
  let browser, server, html, page, errors;

  before(async () => {
    const code = await bundleGlobals();
    server = createServer(({ url }, response) => {
      if (url.startsWith('/empty')) return response.writeHead(204).end();
      const isScript = url === '/globals.js';
      response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(isScript ? code : url.startsWith('/sso') ? '<title>SSO</title>' : html);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchWithCache();
    open.hasCache = browser.hasCache;
  });
  after(async () => {
    await browser?.close();
    server.close();
  });
  afterEach(async () => {
    await page?.close();
    if (errors?.length) throw errors[0];
  });

  async function open(address, start, argument) {
    page = await browser.newPage();
    errors = [];
    page.on('pageerror', (error) => errors.push(error));
    html = `<!doctype html><main></main><script src="/globals.js"></script>
      <script>(${start})(${JSON.stringify(argument) ?? ''})</script>`;
    await page.goto(`http://127.0.0.1:${server.address().port}${address}`);
    return page;
  }
  return open;
}
