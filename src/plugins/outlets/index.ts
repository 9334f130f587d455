// The `outlets` plugin, which mounts the view of each route in an outlet (an element or a
// Marionette region). This file connects the router's plugin hooks to the classes that do the work:
// `Mounts` mounts views, `Shelf` hides and resumes them, and `Stack` implements `mode: 'stack'`.
import { nestStatus, planRecovery } from '../../hooks/error-view.js';
import { noteRefusal } from '../../hooks/refusals.js';
import { pluginHooks } from '../../router.js';
import type { Plugin } from '../../types/router.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import { noteScrolling } from '../offsets.js';
import type { OutletListeners } from './lookup.js';
import type { Outlet } from './places.js';
import { Shelf } from './shelf.js';
import { Stack } from './stack.js';
import { noteDrawnChoices, noteUserChoices } from './suspension/radios.js';
import { triggerOnView, toView } from './views.js';
import { throwIfUncalled } from '../uncalled.js';

export interface OutletsOptions {
  /**
   * In `stack` mode, a page stays alive when a new history entry is pushed, and Back shows that
   * page again.
   */
  mode?: 'screen' | 'stack';
}

/**
 * Mounts the view or element that a route's `show` returns, and destroys it when the route exits.
 * `map` names the outlets (the places for views), and its first entry is the default.
 */
export function outlets(
  map: Record<string, Outlet>,
  { mode = 'screen' }: OutletsOptions = {},
): Plugin {
  throwIfUncalled('outlets', map);
  if (typeof map !== 'object' || !['screen', 'stack'].includes(mode)) {
    throw new TypeError(
      `outlets() needs a map such as { main: '#main' }, and a mode of 'screen' or 'stack'.`,
    );
  }
  return (router) => {
    const hooks = pluginHooks(router);
    const shelf = new Shelf(map);
    const { mounts } = shelf;
    const stack = mode === 'stack' ? new Stack(hooks, shelf) : undefined;
    const pastFilters = new WeakSet<PluginPage>();
    if (stack) shelf.policies.add(stack);

    const passData = (screen: PluginScreen, { routeData }: PluginPage) => {
      if (screen.element) Object.assign(mounts.get(screen)?.view.el ?? {}, { routeData });
    };
    const listeners: OutletListeners = {
      kind: 'outlets',
      shelf,
      revive: (page) => shelf.revive(page),
      beforeFetch: (page) => void pastFilters.add(page),
      retain: (screen, page) => shelf.retain(screen, page),
      mount(screen, content, { routeData }) {
        const isMounted = mounts.mount(screen, content, routeData);
        shelf.restoreOffsets(screen);
        return isMounted;
      },
      blocked: ({ asked }) => noteRefusal(asked),
      beforeExit: (screen) => shelf.forget(screen),
      unmount: (screen) => mounts.unmount(screen),
      discard: (content) => mounts.discard(content),
      reuse(screen, page) {
        passData(screen, page);
        shelf.resume(screen);
      },
      refresh(screen, page) {
        passData(screen, page);
        triggerOnView(mounts.get(screen)?.view, 'refresh', page.routeData);
      },
      afterSwap({ screens }) {
        mounts.onScreen = screens;
        if (shelf.hasViewInOutlet) noteDrawnChoices();
      },
      fail: (page) => planRecovery(page, { hasPassedFilters: pastFilters.has(page), isMountable }),
      nestStatus,
      end: (page) => shelf.onEnd(page),
    };
    const stops = [
      hooks.listen(listeners),
      hooks.listen(stack ?? {}),
      noteScrolling(),
      noteUserChoices(),
    ];

    return () => {
      shelf.drop(() => true);
      for (const stop of stops) stop();
      // Any views that are still mounted belong to routes whose async `exit` has not finished.
      mounts.clear();
    };
  };
}

/**
 * Whether the result of an `error` hook is a view or element for us to mount. One that the app has
 * already put in the document is left alone.
 */
const isMountable = (content: unknown): boolean => toView(content)?.el.isConnected === false;
