import { locationShown } from '../hooks/own-page.js';
import { describePending, extendQuery, locationOfRouter, queryOf } from '../hooks/targets.js';
import type { PluginPage } from '../types/hooks.js';
import type { Plugin } from '../types/router.js';
import type { AnyTarget, Query } from '../types/values.js';
import { listenAsBuiltIn } from './built-in.js';
import { refuseRouter } from './uncalled.js';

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

/** The current values of the keys that a target does not name. */
const carryOver = (keys: readonly string[], current: Query, given: object = {}): Query =>
  Object.fromEntries(
    Object.entries(current).filter(([key]) => keys.includes(key) && !Object.hasOwn(given, key)),
  );

/** Has every navigation, `url` and `href` keep some params and keys of the query, such as a language. */
export function sticky(options: StickyOptions): Plugin {
  refuseRouter('sticky', options);
  const { params = [], query = [], ...unknown } = { ...options };
  if (!options || !isListOfKeys(params) || !isListOfKeys(query) || Object.keys(unknown).length) {
    throw new TypeError(
      `sticky() needs lists of keys, such as { params: ['lang'], query: ['tenant'] }.`,
    );
  }
  return (router) => {
    /** Those of the last page that was shown. */
    let shown: Values | undefined;
    /** Until a page is shown, the query of the last one that has passed its filters will do. */
    let passedQuery: Query = {};
    const verdicts = new WeakMap<PluginPage, 'passed' | 'failed'>();

    function remember(): void {
      const now = locationShown(router);
      if (!now) return;
      // A page without a param, such as a login page, does not make the app forget it.
      shown = { params: { ...shown?.params, ...carryOver(params, now.params) }, query: now.query };
    }

    function addTo(target: AnyTarget, values: Values): AnyTarget {
      if (typeof target === 'string') {
        return extendQuery(router, target, carryOver(query, values.query, queryOf(router, target)));
      }
      // What is no target is left for the router to refuse.
      if (Object(target) !== target) return target;
      return {
        ...target,
        params: { ...target.params, ...carryOver(params, values.params, target.params) },
        query: { ...target.query, ...carryOver(query, values.query, target.query) },
      };
    }

    function retarget(target: AnyTarget, isVisited: boolean): AnyTarget {
      remember();
      const address = locationOfRouter(router);
      // Without a param that was shown, that of the address is better than a URL that cannot be built.
      const ofShown = {
        params: { ...address.params, ...shown?.params },
        query: shown?.query ?? passedQuery,
      };
      const ofAddress = { params: { ...shown?.params, ...address.params }, query: address.query };
      const pending = describePending(router);
      if (!pending) return addTo(target, ofShown);

      // A page that is loading has its own values in what it builds, and in its redirects.
      const verdict = pending.isErrorPage ? 'failed' : verdicts.get(pending.page);
      const isOwn = !shown || pending.isAtWork || (verdict === 'passed' && !isVisited);
      const isTrusted = verdict === 'failed' ? !shown && isVisited : isOwn;
      const best = addTo(target, isTrusted ? ofAddress : ofShown);
      if (!isVisited || !isOwn || !pending.hasRefused(best)) return best;
      const others = [ofShown, { ...ofShown, query: {} }].map((values) => addTo(target, values));
      return others.find((it) => !pending.hasRefused(it)) ?? best;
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
