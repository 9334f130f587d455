import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');

export const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((it) => it.endsWith('.md'))
    .map((it) => `docs/${it}`),
];

export const readPage = (page) => readFileSync(join(root, page), 'utf8');

/** The JavaScript and TypeScript samples of a page. */
export const samplesOf = (page) =>
  [...readPage(page).matchAll(/^```[jt]s\n(.*?)^```/gms)].map(([, code]) => code);

/** The first sample beneath a heading of a page. */
export const recipe = (heading, page = 'docs/guide.md') =>
  /^```js\n(.*?)^```/ms.exec(readPage(page).split(`# ${heading}\n`)[1])[1];
