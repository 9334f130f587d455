import { extendQuery, locationOfRouter, queryOf } from '../hooks/targets.js';
import type { Plugin } from '../types/router.js';
import type { Query } from '../types/values.js';
import { listenAsBuiltIn } from './built-in.js';
import { refuseRouter } from './uncalled.js';

export interface StickyOptions {
  params?: readonly string[];
  query?: readonly string[];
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
    /** A page without a param, such as a login page, does not make the app forget it. */
    let known: Query = {};
    const look = () => {
      const now = locationOfRouter(router);
      known = { ...known, ...carryOver(params, now.params) };
      return { params: known, query: now.query };
    };
    return listenAsBuiltIn(router, {
      afterMove: look,
      retarget(target) {
        const now = look();
        if (typeof target === 'string') {
          return extendQuery(router, target, carryOver(query, now.query, queryOf(router, target)));
        }
        // What is no target is left for the router to refuse.
        if (Object(target) !== target) return target;
        return {
          ...target,
          params: { ...target.params, ...carryOver(params, now.params, target.params) },
          query: { ...target.query, ...carryOver(query, now.query, target.query) },
        };
      },
      describe() {
        const now = look();
        const values = { ...carryOver(params, now.params), ...carryOver(query, now.query) };
        return ['Sticky', Object.entries(values).map(([key, value]) => `${key}: ${String(value)}`)];
      },
    });
  };
}
