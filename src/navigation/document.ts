// Handles the browser's events for the whole document: `beforeunload`, and the `pageshow` of a
// return from the back/forward cache.
import { ignore } from '../app/calls.js';
import { wouldCostInput } from '../app/input.js';
import { cancel } from '../app/life.js';
import type { App } from '../app/model.js';
import { dropPreloads } from '../app/transition.js';
import { isHome } from '../history/position.js';
import { beginUnload } from '../pipeline/departure.js';
import { runAgain } from './dispatch.js';
import { runRefresh } from './renewal.js';
import { comeHome, noticeMove, stayInDocument } from './traversal.js';

/**
 * Makes the browser ask for confirmation if a leave guard (`preventNavigation`) refuses. Also
 * records that another document has started to load, so that we do not call `history.go()`, which
 * would cancel that load.
 */
export function onBeforeUnload(app: App, event: Event): void {
  // Guards that have allowed a navigation are not asked again if it goes on to leave the document.
  const { asked, force } = app.departure ?? {};
  if (!force && wouldCostInput(app, app.screens, asked)) event.preventDefault();
  beginUnload(app);
}

/**
 * Handles a return from the back/forward cache. The user may have signed out meanwhile, so the
 * before filters of the page run again.
 */
export function onReturn(app: App): void {
  const { position } = app;
  if (!position) return;
  cancel(app.requested);
  cancel(app.pending);
  dropPreloads(app);
  // `transition.leave()` has replaced a history entry with the other document. Back then leads to
  // the entry before, but Firefox still reports the replaced entry's URL. So write the right URL.
  const isMisreported = app.departure?.url && app.backbone.location.href === position.seen.href;
  if (isMisreported) comeHome(app, position, 1, position.home.index);
  else if (noticeMove(app, position) || position.unhandledMove) app.backbone.checkUrl();
  else if (!isHome(position)) runAgain(app, position.current.url);
  stayInDocument(app);
  if (!app.pending && !app.requested) runRefresh(app, ignore);
}
