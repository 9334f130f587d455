// The `skeletons` plugin. While the next page is slow to load, it hides the old view in the outlet
// (the place where a route's view is mounted) and shows a placeholder view there.
import { hasAllScreens, isInBackground } from '../hooks/screens.js';
import type { Plugin } from '../types/router.js';
import type { PluginPage } from '../types/hooks.js';
import type { RouteData } from '../types/navigation.js';
import { cover, type Cover } from './outlets/cover.js';
import { requireOutlets, shelfFor } from './outlets/lookup.js';
import type { Mounts } from './outlets/mounts.js';
import { listenAsBuiltIn } from './built-in.js';
import type { Spot } from './outlets/places.js';
import { throwIfUncalled } from './uncalled.js';

/** Returns the placeholder to show: a view or an element. */
type Skeleton = (routeData: RouteData) => unknown;

export interface SkeletonsOptions {
  /** How long a page may load before a skeleton is shown, in milliseconds. */
  delay?: number;
  /**
   * The skeleton to show until a route's before filters have passed, and for a route that has no
   * `skeleton` of its own.
   */
  fallback?: Skeleton;
}

/**
 * The shortest time that a skeleton is shown, in milliseconds. Any less would look like a flicker.
 */
const SHORTEST_STAY = 200;

interface Choice {
  readonly spot: Spot & { readonly host: Element };
  readonly skeleton: Skeleton;
  readonly route?: object | undefined;
}

/**
 * Picks the skeleton for a page that is loading, and the outlet to show it in. Until the before
 * filters have passed (`hasPassed`), only `fallback` is used.
 */
function choose(
  mounts: Mounts,
  page: PluginPage,
  hasPassed: boolean,
  fallback: Skeleton | undefined,
): Choice | undefined {
  const { screens, kept } = page;
  const coming = screens.slice(kept).filter((screen) => !mounts.get(screen));
  if (!coming.length && hasAllScreens(page)) return undefined;
  // Use the outlet of the outermost level that changes (`kept` counts the levels that stay). The
  // outlets of deeper levels do not exist until their parent is shown.
  const spot = mounts.spotForLoading(screens[kept], kept);
  const route = coming.find(
    (screen) => hasPassed && typeof screen.route?.skeleton === 'function',
  )?.route;
  const skeleton = (route?.skeleton as Skeleton | undefined) ?? fallback;
  return spot.host && skeleton && { spot: spot as Choice['spot'], skeleton, route };
}

/**
 * Shows a route's `skeleton` in its outlet while the route is slow to load. It needs the `outlets`
 * plugin.
 */
export function skeletons(options: SkeletonsOptions = {}): Plugin {
  throwIfUncalled('skeletons', options);
  const { delay = 150, fallback } = options;
  if (!(delay >= 0) || (fallback !== undefined && typeof fallback !== 'function')) {
    throw new TypeError(
      'skeletons() needs a delay in milliseconds, and a function as its fallback.',
    );
  }
  return (router) => {
    /**
     * The page that is loading, whether its before filters have passed, and whether `delay` is
     * over.
     */
    let loading: { page: PluginPage; hasPassed: boolean; isSlow: boolean } | undefined;
    let shown: (Choice & Cover) | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    /** Set until the skeleton on screen has been shown for `SHORTEST_STAY`. */
    let stay: { over: Promise<void>; end: () => void } | undefined;
    let swapping: PluginPage | undefined;

    const update = () => {
      if (stay || swapping) return;
      try {
        showBestChoice();
      } catch (error) {
        router.error(error);
      }
    };

    const showBestChoice = () => {
      const mounts = loading?.isSlow ? shelfFor(loading.page)?.mounts : undefined;
      const choice = loading && mounts && choose(mounts, loading.page, loading.hasPassed, fallback);
      const isSame = choice?.route === shown?.route && choice?.spot.host === shown?.spot.host;
      if (!isSame) show(choice, loading?.page.routeData as RouteData);
    };

    const show = (choice: Choice | undefined, routeData: RouteData) => {
      takeDown(true);
      const covered = choice && cover(choice.spot, choice.skeleton.call(choice.route, routeData));
      if (!covered) return;
      shown = { ...choice, ...covered };
      let end = (): void => undefined;
      const over = new Promise<void>((resolve) => {
        const stayTimer = setTimeout(() => (end(), update()), SHORTEST_STAY);
        end = () => {
          clearTimeout(stayTimer);
          stay = undefined;
          resolve();
        };
      });
      stay = { over, end };
    };

    const takeDown = (keepsScroll: boolean) => {
      stay?.end();
      shown?.remove(keepsScroll);
      shown = undefined;
    };

    const updateAfter = (wait: number) => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        if (loading) loading.isSlow = true;
        update();
      }, wait);
    };

    const stop = listenAsBuiltIn(router, {
      kind: 'skeletons',
      beforeLoad(page) {
        requireOutlets('skeletons', page);
        if (isInBackground(page)) return;
        loading = { page, hasPassed: false, isSlow: !!shown };
        updateAfter(shown ? 0 : delay);
      },
      beforeFetch(page) {
        if (loading?.page !== page) return;
        loading.hasPassed = true;
        if (loading.isSlow) updateAfter(0);
      },
      beforeSwap(page) {
        clearTimeout(timer);
        swapping = page;
        return stay?.over;
      },
      afterSwap(page) {
        loading = swapping = undefined;
        takeDown(page.scroll === false);
      },
      end({ routeData }) {
        if (swapping?.routeData === routeData) swapping = undefined;
        if (loading?.page.routeData !== routeData) return;
        loading = undefined;
        clearTimeout(timer);
        // After a redirect, the next navigation starts at once. Wait a microtask, so that the
        // skeleton stays up for that navigation, and is removed only if none has started.
        queueMicrotask(() => loading ?? update());
      },
    });

    return () => {
      stop();
      clearTimeout(timer);
      loading = undefined;
      takeDown(true);
    };
  };
}
