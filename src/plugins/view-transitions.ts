import { pluginHooks, type Plugin } from '../public.js';
import { listenOnWindow } from './dom.js';
import { isNewPage } from './paths.js';
import { refuseRouter } from './uncalled.js';

const ignore = (): void => undefined;

/** The browser draws nothing during the swap, so an `exit` that waits for an animation would stall. In milliseconds. */
const LONGEST_SWAP = 30;

/** Animates from the old page to the new, where the browser can and the user has not asked for less motion. */
export function viewTransitions(...args: []): Plugin {
  refuseRouter('viewTransitions', ...args);
  return (router) => {
    /** Tells the browser that the new page is in place. */
    let finishSwap = ignore;
    const finish = () => finishSwap();
    /** Whether the browser has animated the last move itself, as it does for a swipe. */
    let isAnimated = false;
    const stopEvents = listenOnWindow(
      { popstate: (event) => (isAnimated = event.hasUAVisualTransition) },
      { capture: true },
    );

    const stop = pluginHooks(router).listen({
      kind: 'viewTransitions',
      beforeSwap(page) {
        // A plain handler does not wait, so the browser could not take its picture of the old page.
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
          // These reject when the animation is skipped, which is no fault of the navigation.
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
