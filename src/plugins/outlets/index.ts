import { pluginHooks } from '../../router.js';
import type { BuiltInListeners } from '../../types/built-in.js';
import type { Plugin } from '../../types/router.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import { Mounts } from './mounts.js';
import type { Outlet } from './places.js';
import { Stack } from './stack.js';
import { tellView } from './views.js';
import { refuseRouter } from '../uncalled.js';

export interface OutletsOptions {
  /** In `stack` mode, a push keeps the earlier page alive, and Back brings it back. */
  mode?: 'screen' | 'stack';
}

/** Mounts what `show` returns, and destroys it on exit. The first outlet of the map is the default. */
export function outlets(
  map: Record<string, Outlet>,
  { mode = 'screen' }: OutletsOptions = {},
): Plugin {
  refuseRouter('outlets', map);
  if (typeof map !== 'object' || !['screen', 'stack'].includes(mode)) {
    throw new TypeError(
      `outlets() needs a map such as { main: '#main' }, and a mode of 'screen' or 'stack'.`,
    );
  }
  return (router) => {
    const hooks = pluginHooks(router);
    const mounts = new Mounts(map, mode === 'stack');
    const stack = mode === 'stack' ? new Stack(hooks, mounts) : undefined;

    const passData = (screen: PluginScreen, { routeData }: PluginPage) => {
      if (screen.element) Object.assign(mounts.get(screen)?.view.el ?? {}, { routeData });
    };
    const listeners: BuiltInListeners & { mounts: Mounts } = {
      kind: 'outlets',
      mounts,
      mount: (screen, content, { routeData }) => mounts.mount(screen, content, routeData),
      unmount: (screen) => mounts.unmount(screen),
      discard: (content) => mounts.discard(content),
      reuse: passData,
      refresh(screen, page) {
        passData(screen, page);
        tellView(mounts.get(screen)?.view, 'refresh', page.routeData);
      },
      afterSwap: ({ screens }) => void (mounts.page = screens),
    };
    const stopMounting = hooks.listen(listeners);
    const stopStacking = hooks.listen(stack ?? {});

    return () => {
      stack?.forget();
      stopStacking();
      stopMounting();
      // These belong to routes whose exit has not finished.
      mounts.clear();
    };
  };
}
