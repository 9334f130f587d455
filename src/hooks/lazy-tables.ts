// Until a lazy table has loaded, it takes every URL under its parent. Some turn out not to be its own.
import { cancelLoading } from '../app/life.js';
import { findHandler } from '../app/matching.js';
import { wrap } from '../history/wrap.js';
import { giveUp } from '../navigation/traversal.js';
import { parseFragment } from '../url/fragment.js';
import { ownerBehind } from './listeners.js';

/**
 * Call it just before navigating to `fragment`. If a lazy table turns out not to have that, the navigation
 * is cancelled before any 404 route runs, and `onMiss` is called once the address is the old page's again.
 * Returns a function that stops the watch, if there is anything to watch.
 */
export function watchLazyTable(
  router: object,
  fragment: string,
  onMiss: () => void,
): (() => void) | undefined {
  const { app } = ownerBehind(router);
  const url = parseFragment(fragment);
  const isWaiting = () => findHandler(app, url)?.match?.record.loadTable;
  if (!isWaiting()) return undefined;

  // Once the table is there, Backbone is asked to pick a route again.
  const stop = wrap(app.backbone, 'loadUrl', (loadUrl, ...args: unknown[]) => {
    const { requested } = app;
    const isOurs = requested?.url.path === url.path;
    if (!isOurs || !isWaiting()) stop();
    if (!isOurs || findHandler(app, requested.url)) return loadUrl(...args);
    requested.waiters.push(() => {
      // The guards have agreed, so the browser need not ask again if `onMiss` loads another document.
      app.departure = { asked: requested.asked };
      onMiss();
    });
    cancelLoading(app);
    giveUp(requested);
    return false;
  });
  return stop;
}
