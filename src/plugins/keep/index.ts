// The `keep` plugin. When the user leaves a route that has `keep`, the route and its view stay
// alive off screen, and are shown again on the next visit. This file checks the options, and
// refreshes a returning page whose data is stale. keeper.ts decides which pages are kept.
import { hasMissedRefresh, isReload, refreshAfter } from '../../hooks/screens.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import type { Plugin, Router } from '../../types/router.js';
import type { Target } from '../../types/targets.js';
import { listenAsBuiltIn } from '../built-in.js';
import { requireOutlets, shelfFor } from '../outlets/lookup.js';
import { throwIfUncalled } from '../uncalled.js';
import { Keeper } from './keeper.js';
import { findFault, isPlainObject, staleAfterAskedBy, stowageAskedBy } from './setting.js';

export interface KeepOptions {
  /** The most pages to keep off screen. Beyond that, the page that was left first exits. */
  max?: number;
  /** How long a page is kept off screen before it exits, in milliseconds. */
  maxAge?: number;
  /**
   * If a kept page returns with data at least this old, in milliseconds, it is refreshed in the
   * background.
   */
  staleAfter?: number;
}

export interface KeepPlugin extends Plugin {
  /**
   * Exits the kept page for `target`, such as `'posts/7'`. Without a target, exits all kept pages.
   */
  drop(this: void, target?: Target): void;
}

const DEFAULTS = { max: 10, maxAge: 30 * 60_000, staleAfter: 0 };

function readOptions(options: KeepOptions): Required<KeepOptions> {
  if (Object(options) !== options) throw new TypeError('keep() needs options such as { max: 5 }.');
  const given = Object.entries<unknown>({ ...options }).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      throw new TypeError(`keep() has no option "${name}". Use max, maxAge or staleAfter.`);
    }
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`keep() needs a number of 0 or more as its ${name}.`);
    }
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

/**
 * The `code` of an axios error, or the `name` of a DOMException, for a request that was cut off.
 */
const BROKEN_OFF = /^(ERR_NETWORK|ECONNABORTED|ETIMEDOUT|AbortError|NetworkError|TimeoutError)$/;

/**
 * Whether an error means that no complete response arrived. If a background refresh fails like
 * this, the old data stays. Any TypeError counts, because `window.fetch` rejects with one, and its
 * message differs by browser and by cause.
 */
function isLostConnection(error: unknown): boolean {
  const { status, code, name } = Object(error) as Record<string, unknown>;
  const isBrokenOff = [code, name].some((it) => BROKEN_OFF.test(String(it)));
  return status === 0 || isBrokenOff || error instanceof TypeError;
}

/**
 * Keeps the page of a route that has `keep` alive after the user leaves it, so that it appears at
 * once on the next visit. Requires the `outlets` plugin.
 */
export function keep(options: KeepOptions = {}): KeepPlugin {
  throwIfUncalled('keep', options);
  const { staleAfter, ...limits } = readOptions(options);
  const keepers = new Map<Keeper, Router>();

  const drop = (target?: Target) => {
    if (target !== undefined && typeof target !== 'string' && !isPlainObject(target)) {
      throw new TypeError(`drop() needs a target such as 'posts/7', or nothing to drop all pages.`);
    }
    for (const [keeper, router] of keepers) {
      keeper.drop(target === undefined ? target : router.url(target));
    }
  };

  const plugin: Plugin = (router) => {
    const keeper = new Keeper(limits);
    keepers.set(keeper, router);
    const fetchedAt = new WeakMap<PluginScreen, number>();
    /**
     * For each navigation, the kept screens (levels of a page) that it has brought back and has not
     * fetched again.
     */
    const returned = new WeakMap<PluginPage, Set<PluginScreen>>();
    // `Math.abs`, because the system clock may have been set back.
    const ageOf = (screen: PluginScreen) => Math.abs(Date.now() - (fetchedAt.get(screen) ?? 0));
    const isStale = (screen: PluginScreen) =>
      hasMissedRefresh(screen) || ageOf(screen) >= (staleAfterAskedBy(screen) ?? staleAfter);

    const stop = listenAsBuiltIn(router, {
      kind: 'keep',
      beforeLoad(page) {
        requireOutlets('keep', page);
        keeper.serve(shelfFor(page));
        if (isReload(page)) keeper.dropAll();
      },
      mount(screen) {
        fetchedAt.set(screen, Date.now());
        const fault = findFault(screen.route?.keep);
        if (fault) router.error(new TypeError(fault));
      },
      reuse(screen, page) {
        keeper.release(screen);
        const isBack = page.screens.indexOf(screen) >= page.kept && stowageAskedBy(screen);
        if (isBack) returned.set(page, new Set(returned.get(page)).add(screen));
      },
      refresh(screen, page) {
        fetchedAt.set(screen, Date.now());
        returned.get(page)?.delete(screen);
      },
      afterSwap(page) {
        const stale = [...(returned.get(page) ?? [])].filter(isStale);
        returned.delete(page);
        if (stale.length) refreshAfter(page, stale, isLostConnection);
      },
      end: () => keeper.enforceLimits(),
      unmount: (screen) => keeper.release(screen),
      describe: () => ['Kept', keeper.describe()],
    });
    return () => {
      keepers.delete(keeper);
      keeper.stop();
      stop();
    };
  };
  return Object.assign(plugin, { drop });
}
