// A lazy table is a route's `children` that load on demand. Until they have loaded, every URL under
// that route counts as a match. This lets a plugin handle a URL that then matches no child.
import { cancelLoading } from '../app/life.js';
import { findHandler } from '../app/matching.js';
import { wrap } from '../history/wrap.js';
import { giveUp } from '../navigation/traversal.js';
import { parseFragment } from '../url/fragment.js';
import { ownerBehind } from './listeners.js';

/**
 * Call this just before navigating to `fragment`. If a lazy table loads and no route matches, the
 * navigation is cancelled before any 404 route runs, and `onMiss` is called once the old URL is
 * restored. Returns a function that stops watching, or `undefined` if no lazy table matches.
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

  // Once the table has loaded, the router calls `loadUrl` again to pick the real route.
  const stop = wrap(app.backbone, 'loadUrl', (loadUrl, ...args: unknown[]) => {
    const { requested } = app;
    const isOurs = requested?.url.path === url.path;
    if (!isOurs || !isWaiting()) stop();
    if (!isOurs || findHandler(app, requested.url)) return loadUrl(...args);
    requested.waiters.push(() => {
      // Each `preventNavigation` has agreed already, so the browser need not prompt the user if
      // `onMiss` loads another document.
      app.departure = { asked: requested.asked };
      onMiss();
    });
    cancelLoading(app);
    giveUp(requested);
    return false;
  });
  return stop;
}
