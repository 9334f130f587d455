// The document as a whole: the load of another, and the return from the back/forward cache.
import { ignore } from '../app/calls.js';
import { wouldCostInput } from '../app/input.js';
import { cancel } from '../app/life.js';
import type { App } from '../app/model.js';
import { dropPreloads } from '../app/transition.js';
import { isHome } from '../history/position.js';
import { beginUnload } from '../pipeline/departure.js';
import { runAgain } from './dispatch.js';
import { renew } from './renewal.js';
import { comeHome, noticeMove, stayInDocument } from './traversal.js';

/** Browsers raise this as soon as a load begins, so it also tells us to keep the history still. */
export function onBeforeUnload(app: App, event: Event): void {
  // The guards that have let a navigation through are not asked again when it leaves the document.
  const { asked, force } = app.departure ?? {};
  if (!force && wouldCostInput(app, app.screens, asked)) event.preventDefault();
  beginUnload(app);
}

/** The user may have signed out meanwhile, so the page meets its before filters again. */
export function onReturn(app: App): void {
  const { position } = app;
  if (!position) return;
  cancel(app.requested);
  cancel(app.pending);
  dropPreloads(app);
  // The entry of a `leave()` is gone. Firefox still reports its address, on the entry before it.
  const isMisreported = app.departure?.url && app.backbone.location.href === position.seen.href;
  if (isMisreported) comeHome(app, position, 1, position.home.index);
  else if (noticeMove(app, position) || position.unhandledMove) app.backbone.checkUrl();
  else if (!isHome(position)) runAgain(app, position.current.url);
  stayInDocument(app);
  if (!app.pending && !app.requested) renew(app, ignore);
}
