// The `sticky` plugin. It copies chosen params and query keys, such as a language, from the current
// page into each target (a URL string, or an object with `params` and `query`) that the app
// navigates to or builds a URL for.
import { locationShown } from '../hooks/own-page.js';
import { describePending, extendQuery, locationOfRouter, queryOf } from '../hooks/targets.js';
import type { PluginPage } from '../types/hooks.js';
import type { Plugin } from '../types/router.js';
import type { AnyTarget, Query } from '../types/values.js';
import { listenAsBuiltIn } from './built-in.js';
import { throwIfUncalled } from './uncalled.js';

export interface StickyOptions {
  params?: readonly string[];
  query?: readonly string[];
}

interface Values {
  readonly params: Query;
  readonly query: Query;
}

const isListOfKeys = (value: unknown): boolean =>
  Array.isArray(value) && value.every((it) => typeof it === 'string');

/** Returns the `current` values of `keys`, except those that the target sets itself in `given`. */
const carryOver = (keys: readonly string[], current: Query, given: object = {}): Query =>
  Object.fromEntries(
    Object.entries(current).filter(([key]) => keys.includes(key) && !Object.hasOwn(given, key)),
  );

/**
 * Makes every navigation, and `url()` and `href()`, carry over the current values of the listed
 * params and query keys, such as a language. A value in the target wins.
 */
export function sticky(options: StickyOptions): Plugin {
  throwIfUncalled('sticky', options);
  const { params = [], query = [], ...unknown } = { ...options };
  if (!options || !isListOfKeys(params) || !isListOfKeys(query) || Object.keys(unknown).length) {
    throw new TypeError(
      `sticky() needs lists of keys, such as { params: ['lang'], query: ['tenant'] }.`,
    );
  }
  return (router) => {
    /** The params and query of the last page that was shown successfully. */
    let shown: Values | undefined;
    /**
     * The query of the last page that passed its before filters. It is used until a page is shown.
     */
    let passedQuery: Query = {};
    const verdicts = new WeakMap<PluginPage, 'passed' | 'failed'>();

    function remember(): void {
      const now = locationShown(router);
      if (!now) return;
      // Merge with the earlier params, so that a page without a sticky param, such as a login page,
      // does not erase its value.
      shown = { params: { ...shown?.params, ...carryOver(params, now.params) }, query: now.query };
    }

    function addTo(target: AnyTarget, values: Values): AnyTarget {
      if (typeof target === 'string') {
        return extendQuery(router, target, carryOver(query, values.query, queryOf(router, target)));
      }
      // An invalid target is passed on unchanged, so that the router reports the error.
      if (Object(target) !== target) return target;
      return {
        ...target,
        params: { ...target.params, ...carryOver(params, values.params, target.params) },
        query: { ...target.query, ...carryOver(query, values.query, target.query) },
      };
    }

    /** Adds the sticky values to a target. `isVisited` is false if the app only wants its URL. */
    function retarget(target: AnyTarget, isVisited: boolean): AnyTarget {
      remember();
      const address = locationOfRouter(router);
      // If no page has supplied a param such as `:lang` yet, take it from the address bar.
      // Otherwise a URL that needs the param could not be built.
      const ofShown = {
        params: { ...address.params, ...shown?.params },
        query: shown?.query ?? passedQuery,
      };
      const ofAddress = { params: { ...shown?.params, ...address.params }, query: address.query };
      const pending = describePending(router);
      if (!pending) return addTo(target, ofShown);

      // While `/fr/posts` loads over `/en/home`, `fr` may still prove invalid, so targets get `en`.
      // They get `fr` in three cases: in the loading page's own hooks and redirects, in `url()` and
      // `href()` once its filters have passed, and if no page has been shown yet. Once the page has
      // failed, targets get the last good values, if there are any.
      const verdict = pending.isErrorPage ? 'failed' : verdicts.get(pending.page);
      const isOwn = !shown || pending.isAtWork || (verdict === 'passed' && !isVisited);
      const isTrusted = verdict === 'failed' ? !shown && isVisited : isOwn;
      const best = addTo(target, isTrusted ? ofAddress : ofShown);
      // Avoid a redirect loop. If `home?tenant=bad` redirects to `home`, do not add that query
      // again.
      if (!isVisited || !isOwn || !pending.wouldLoop(best)) return best;
      const others = [ofShown, { ...ofShown, query: {} }].map((values) => addTo(target, values));
      return others.find((it) => !pending.wouldLoop(it)) ?? best;
    }

    return listenAsBuiltIn(router, {
      afterMove: remember,
      afterSwap: remember,
      beforeFetch(page) {
        if (verdicts.has(page)) return;
        verdicts.set(page, 'passed');
        if (!shown && !describePending(router)?.isErrorPage) {
          passedQuery = locationOfRouter(router).query;
        }
      },
      fail: (page) => void verdicts.set(page, 'failed'),
      retarget,
      describe() {
        remember();
        const values = { ...shown?.params, ...carryOver(query, shown?.query ?? {}) };
        return ['Sticky', Object.entries(values).map(([key, value]) => `${key}: ${String(value)}`)];
      },
    });
  };
}
