// Sends the browser to another document, in place of a page, and knows whether one is loading.
import { contain, ignore } from '../app/calls.js';
import { cancel } from '../app/life.js';
import type { App, Load } from '../app/model.js';
import { cut } from '../url/fragment.js';

export function leaveDocument(load: Load, url: string | URL): void {
  const { app } = load;
  if (load.outcome || load.kind === 'preload') return cancel(load);
  const { location, history } = app.backbone;
  const href = contain(
    () => (typeof url === 'string' || url.href) && new URL(url, location.href).href,
    ignore,
  ) as string;
  if (!/^https?:/.test(href)) {
    return load.onError(new TypeError(`leave() needs an http or https URL, not "${String(url)}".`));
  }
  // To an anchor in this document, `replace` would only scroll.
  const isHere = href.startsWith(`${cut(location.href, '#')[0]}#`);
  if (isHere && href !== location.href) history.replaceState(null, '', href);
  app.departure = { url: load.url, asked: load.asked, force: load.options.force };
  cancel(load, 'redirected');
  if (isHere) location.reload();
  else location.replace(href);
}

/** The browser has begun to load another document. What the guards answered counts for this one try. */
export function beginUnload(app: App): void {
  app.departure = { url: app.departure?.url };
}

/** The browser has moved within this document, or the other one is not coming. */
export function callOffUnload(app: App): void {
  app.departure = undefined;
}
