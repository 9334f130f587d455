// The `progress` plugin: a loading bar for slow navigations.
import { pluginHooks, type Plugin } from '../public.js';
import { throwIfUncalled } from './uncalled.js';

/** The milliseconds before the bar appears. For a shorter wait, it would only flicker. */
const DELAY = 150;

const STYLE = `position:fixed;top:0;left:0;width:100%;z-index:2147483647;pointer-events:none;transform-origin:left;height:var(--vagus-progress-height,3px);background:var(--vagus-progress-color,#2563eb)`;

/** Shows a thin bar at the top of the window during a slow navigation. */
export function progress(...args: []): Plugin {
  throwIfUncalled('progress', ...args);
  return (router) => {
    const bar = document.createElement('div');
    bar.className = 'vagus-progress';
    bar.setAttribute('aria-hidden', 'true');
    bar.style.cssText = STYLE;
    let open = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let growth: Animation | undefined;

    const show = () => {
      document.body.append(bar);
      // The bar slows down and never fills, because the remaining time is unknown.
      growth = bar.animate(
        { transform: ['scaleX(.1)', 'scaleX(.95)'] },
        { duration: 10_000, easing: 'cubic-bezier(0,.9,.2,1)', fill: 'forwards' },
      );
    };
    const hide = () => {
      clearTimeout(timer);
      timer = undefined;
      growth?.cancel();
      bar.remove();
    };
    const hooks = pluginHooks(router);
    const stop = hooks.listen({
      kind: 'progress',
      start(page) {
        if (hooks.isInBackground(page)) return;
        open++;
        timer ??= setTimeout(show, DELAY);
      },
      end(page) {
        if (hooks.isInBackground(page)) return;
        open = Math.max(0, open - 1);
        // Wait a microtask: after a redirect, the next navigation starts at once, and keeps the
        // bar.
        queueMicrotask(() => open || hide());
      },
    });
    return () => {
      stop();
      hide();
    };
  };
}
