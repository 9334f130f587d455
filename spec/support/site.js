// A site on loopback, for specs that load other documents and need the browser's real cache.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { launchChromium } from './browsers.js';
import { bundleGlobals } from './tab.js';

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
    browser = await launchChromium(
      ['--enable-features=BackForwardCache'],
      ['--disable-back-forward-cache'],
    );
    // A headless shell, such as the bundled Chromium, has no such cache.
    const { product } = await (await browser.newBrowserCDPSession()).send('Browser.getVersion');
    open.hasCache = !product.startsWith('Headless');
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
