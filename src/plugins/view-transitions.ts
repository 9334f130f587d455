// The `viewTransitions` plugin. It runs the swap from the old page to the new inside
// `document.startViewTransition`.
import { pluginHooks, type Plugin } from '../public.js';
import { listenOnWindow } from './dom.js';
import { isNewPage } from './paths.js';
import { throwIfUncalled } from './uncalled.js';

const ignore = (): void => undefined;

/**
 * If the swap takes more milliseconds than this, the transition is skipped. The browser renders
 * nothing during the swap, so an `exit` that waits for an animation would stall.
 */
const LONGEST_SWAP = 30;

/**
 * Animates from the old page to the new with a view transition, if the browser supports that and
 * the user has not asked for reduced motion.
 */
export function viewTransitions(...args: []): Plugin {
  throwIfUncalled('viewTransitions', ...args);
  return (router) => {
    /** Tells the browser that the new page is in place. */
    let finishSwap = ignore;
    const finish = () => finishSwap();
    /** Whether the browser has animated the last Back or Forward itself, as it does for a swipe. */
    let isAnimated = false;
    const stopEvents = listenOnWindow(
      { popstate: (event) => (isAnimated = event.hasUAVisualTransition) },
      { capture: true },
    );

    const stop = pluginHooks(router).listen({
      kind: 'viewTransitions',
      beforeSwap(page) {
        // Skip a route that is a function (it has no `route`). The router calls that function
        // synchronously, so the browser would have no time to capture the old page.
        if (
          !isNewPage(page) ||
          !page.screens.at(-1)?.route ||
          !('startViewTransition' in document)
        ) {
          return undefined;
        }
        if (isAnimated && page.routeData.transition.cause === 'pop') return undefined;
        if (matchMedia('(prefers-reduced-motion: reduce)').matches) return undefined;

        finish();
        const swapped = new Promise<void>((resolve) => (finishSwap = resolve));
        return new Promise<void>((startSwap) => {
          const animation = document.startViewTransition(() => {
            const timer = setTimeout(() => animation.skipTransition(), LONGEST_SWAP);
            startSwap();
            return swapped.then(() => clearTimeout(timer));
          });
          // These promises reject if the animation is skipped, which is not an error.
          for (const step of [animation.ready, animation.finished, animation.updateCallbackDone]) {
            step.catch(ignore);
          }
        });
      },
      afterSwap: finish,
      end: finish,
    });

    return () => {
      stop();
      stopEvents();
      finish();
    };
  };
}
