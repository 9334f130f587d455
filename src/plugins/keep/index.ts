import { hasMissedRefresh, isReload, refreshAfter } from '../../hooks/screens.js';
import type { PluginPage, PluginScreen } from '../../types/hooks.js';
import type { Plugin } from '../../types/router.js';
import { listenAsBuiltIn } from '../built-in.js';
import { requireOutlets, shelfFor } from '../outlets/lookup.js';
import { refuseRouter } from '../uncalled.js';
import { Keeper, stowageAskedBy } from './keeper.js';

export interface KeepOptions {
  /** How many pages may be off screen. */
  max?: number;
  /** How long a page may be off screen, in milliseconds. */
  maxAge?: number;
  /** How old its data may be before a page that comes back is refreshed, in milliseconds. */
  staleAfter?: number;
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

/** As jQuery, axios and each browser's `fetch` report it. */
function isLostConnection(error: unknown): boolean {
  const { status, code, message } = Object(error) as Record<string, unknown>;
  const isOfFetch =
    error instanceof TypeError &&
    /^(Failed to fetch|NetworkError|Load failed)/.test(String(message));
  return status === 0 || code === 'ERR_NETWORK' || isOfFetch;
}

/** Keeps the pages of routes that have `keep`, so that they are back at once. It needs the `outlets` plugin. */
export function keep(options: KeepOptions = {}): Plugin {
  refuseRouter('keep', options);
  const { staleAfter, ...limits } = readOptions(options);
  return (router) => {
    const keeper = new Keeper(limits);
    const fetchedAt = new WeakMap<PluginScreen, number>();
    /** The screens that have come back for a page, and have not been fetched for since. */
    const returned = new WeakMap<PluginPage, Set<PluginScreen>>();
    // The clock may have been set back.
    const isStale = (screen: PluginScreen) =>
      hasMissedRefresh(screen) || Math.abs(Date.now() - (fetchedAt.get(screen) ?? 0)) >= staleAfter;

    const stop = listenAsBuiltIn(router, {
      kind: 'keep',
      beforeLoad(page) {
        requireOutlets('keep', page);
        keeper.serve(shelfFor(page));
        if (isReload(page)) keeper.dropAll();
      },
      mount(screen) {
        fetchedAt.set(screen, Date.now());
        const asked: unknown = screen.route?.keep;
        if (typeof asked === 'string' && !stowageAskedBy(screen)) {
          router.error(new TypeError(`A route has keep: '${asked}'. Use true or 'in-place'.`));
        }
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
      keeper.stop();
      stop();
    };
  };
}
