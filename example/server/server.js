import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import webpack from 'webpack';
import { sourceAliases, typescript } from '../../webpack.config.js';
import { createApi } from './api.js';

const example = join(import.meta.dirname, '..');
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

/** Resolves when the first build is done. */
function bundle(path, watch) {
  const config = {
    mode: 'development',
    devtool: 'source-map',
    context: join(example, '..'),
    entry: './example/app/main.js',
    output: { path, publicPath: '/assets/' },
    module: typescript.module,
    resolve: { ...typescript.resolve, alias: sourceAliases },
    watch,
  };
  return new Promise((resolve, reject) => {
    webpack(config, (error, stats) => {
      if (stats?.hasErrors()) console.error(stats.toString('errors-only'));
      if (error) reject(error);
      else resolve();
    });
  });
}

/** Any path that is not an asset gets the app, so that deep links and reload work. */
async function sendFile(response, pathname, bundles) {
  const asset = /^\/assets\/([\w.-]+)$/.exec(pathname)?.[1];
  const file = asset?.includes('.js')
    ? join(bundles, asset)
    : join(example, 'public', asset ?? 'index.html');
  const body = await readFile(file).catch(() => undefined);
  const type = TYPES[extname(file)] ?? 'text/plain';
  response.writeHead(body ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(body);
}

/** Serves the example on loopback: on `port` or, if that is taken, on any free one. */
export async function serve({ port = 0, watch = false, latency = 120 } = {}) {
  const bundles = mkdtempSync(join(tmpdir(), 'vagus-example-'));
  process.on('exit', () => rmSync(bundles, { recursive: true, force: true }));
  await bundle(bundles, watch);

  const api = createApi(latency);
  const server = createServer((request, response) => {
    const url = new URL(`http://localhost/${request.url.slice(1)}`);
    if (url.pathname.startsWith('/api/')) api(request, response, url);
    else sendFile(response, url.pathname, bundles);
  });
  const listen = (wanted) => once(server.listen(wanted, '127.0.0.1'), 'listening');
  await listen(port).catch(() => listen(0));
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
