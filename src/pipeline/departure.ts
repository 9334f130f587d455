// Implements `transition.leave()`, and tracks in `app.departure` whether the browser is loading
// another document.
import { contain, ignore } from '../app/calls.js';
import { cancel } from '../app/life.js';
import type { App, Load } from '../app/model.js';
import { cut } from '../url/fragment.js';

/**
 * Ends a navigation, and loads `url` as a new document, which replaces the current history entry. A
 * preload must not move the browser, so it is only cancelled.
 */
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
  // If the URL is this document's own plus a hash, `location.replace` would only scroll. So set the
  // URL, and then reload.
  const isHere = href.startsWith(`${cut(location.href, '#')[0]}#`);
  if (isHere && href !== location.href) history.replaceState(null, '', href);
  app.departure = { url: load.url, asked: load.asked, force: load.options.force };
  cancel(load, 'redirected');
  if (isHere) location.reload();
  else location.replace(href);
}

/**
 * Records that the browser has begun to load another document. The leave guards' answers are
 * dropped, so that the guards are asked again if the user stops that document and later leaves for
 * another.
 */
export function beginUnload(app: App): void {
  app.departure = { url: app.departure?.url };
}

/**
 * Records that no other document is coming: its load was stopped, or a navigation within this
 * document has taken its place.
 */
export function callOffUnload(app: App): void {
  app.departure = undefined;
}
