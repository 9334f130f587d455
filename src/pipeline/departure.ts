// Sends the browser to another document, in place of a page.
import { contain, ignore } from '../app/calls.js';
import { cancel } from '../app/life.js';
import type { App, Load } from '../app/model.js';

export function noteDeparture(app: App, visit: App['departure'] = {}): void {
  app.departure = visit;
}

export function leaveDocument(load: Load, url: string | URL): void {
  const { app } = load;
  if (load.outcome || load.kind === 'preload') return cancel(load);
  const { location } = app.backbone;
  const href = contain(
    () => (typeof url === 'string' || url.href) && new URL(url, location.href).href,
    ignore,
  ) as string;
  if (!/^https?:/.test(href)) {
    return load.onError(new TypeError(`leave() needs an http or https URL, not "${String(url)}".`));
  }
  noteDeparture(app, load);
  cancel(load, 'redirected');
  location.replace(href);
}
