// The `devtools` plugin. There is one panel and one set of warnings, however many routers have it.
import { pluginHooks } from '../../index.js';
import type { BuiltInHooks } from '../../types/built-in.js';
import type { PluginHooks } from '../../types/hooks.js';
import type { Plugin, Router } from '../../types/router.js';
import { throwIfUncalled } from '../uncalled.js';
import { openPanel } from './panel/index.js';
import { Pages } from './pages.js';
import { Timeline } from './timeline.js';
import { watchForMistakes } from './warnings/index.js';

/**
 * The routers that have the plugin. The devtools observe the navigations of all routers through the
 * first of these, and switch to the next if that one is destroyed.
 */
const routers = new Set<Router>();
let running: { router: Router; pages: Pages; stop(): void } | undefined;

/**
 * Adds a panel that shows the routes, the latest navigations and the current page. Also warns on
 * the console of mistakes that would otherwise cause no error.
 */
export function devtools(...args: []): Plugin {
  throwIfUncalled('devtools', ...args);
  return (router) => {
    routers.add(router);
    (running ??= start(router)).pages.follow(router);
    return () => {
      routers.delete(router);
      running?.pages.forget(router);
      if (running?.router !== router) return;
      running.stop();
      running = undefined;
      for (const other of routers) (running ??= start(other)).pages.follow(other);
    };
  };
}

function start(router: Router) {
  const hooks = pluginHooks(router) as PluginHooks & BuiltInHooks;
  const onChange = () => panel?.update();
  const timeline = new Timeline(hooks, onChange);
  const pages = new Pages(router, onChange);
  const panel = openPanel({ router, hooks, timeline, pages, typed: { url: '' } });
  const stops = [hooks.observe(timeline), hooks.observe(pages), watchForMistakes(hooks)];
  return {
    router,
    pages,
    stop() {
      for (const stop of stops) stop();
      for (const other of routers) pages.forget(other);
      panel?.remove();
    },
  };
}
