// Warns of likely typos, such as `shwo` for `show`, in a router's options and in the members of a
// route, a router or a filter.
import { inspectRouters } from '../../../hooks/inspection.js';
import { Route, Router } from '../../../index.js';
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginObserver } from '../../../types/hooks.js';
import type { Bag } from '../../../types/values.js';
import { routeText } from '../text.js';

type Test = (value: unknown) => boolean;

/** Maps each name that the router uses to a test of whether a value looks meant for that name. */
type Members = Record<string, Test>;

/** Whether a value is a function other than a view class. */
const isFunction: Test = (value) =>
  typeof value === 'function' && !('render' in Object(value.prototype));
const isFilter: Test = (value) => 'before' in Object(value) || 'after' in Object(value);

const SHARED_MEMBERS: Members = {
  filters: (value) => [value].flat().some(isFilter),
  preventNavigation: () => true,
};

const ROUTER_MEMBERS: Members = { ...SHARED_MEMBERS, statusRoutes: () => true };

/**
 * `filters` is not listed, because the router itself warns of filters under a wrong option name.
 */
const OPTIONS: Members = { preventNavigation: () => true, statusRoutes: () => true };

const ROUTE_MEMBERS: Members = {
  ...SHARED_MEMBERS,
  initialize: isFunction,
  fetch: isFunction,
  show: isFunction,
  update: isFunction,
  exit: isFunction,
  error: isFunction,
  skeleton: isFunction,
  preload: (value) => value === true,
  outlet: (value) => typeof value === 'string',
  title: (value) => typeof value === 'string' || isFunction(value),
};

const FILTER_MEMBERS = { before: isFunction, after: isFunction };

/**
 * Real words that are one typo away from a name of ours, such as `edit` from `exit`. No warning.
 */
const WORDS = /^(edit|emit|exif|exist|how|slow|snow|shop|shot|sow|stow|tile|alter|reload)$/;

export function watchSpelling(
  hooks: BuiltInHooks,
  warn: (message: string) => void,
): PluginObserver {
  const checked = new WeakSet<object>();
  const report = (holder: object, members: Members, subject: string) => {
    for (const [key, name] of findSlips(holder, members)) {
      warn(`${subject} "${key}", which the router does not use. Did you mean "${name}"?`);
    }
  };
  const check = (holder: Bag | undefined, members: Members, title: string) => {
    if (!holder || checked.has(holder)) return;
    checked.add(holder);
    report(holder, members, `${title[0]?.toUpperCase()}${title.slice(1)} has`);
    // A filter with neither `before` nor `after` is skipped, because the router itself warns of it.
    for (const filter of [holder.filters as object].flat().filter(isFilter)) {
      report(filter, FILTER_MEMBERS, `A filter of ${title} has`);
    }
  };
  return {
    start() {
      for (const { router, options } of inspectRouters(hooks)) {
        if (!checked.has(router)) report(options, OPTIONS, 'A router has the option');
        check(router, ROUTER_MEMBERS, 'the router');
      }
    },
    step(_navigation, { pattern, route }) {
      check(route, ROUTE_MEMBERS, routeText(pattern));
    },
  };
}

/**
 * Returns each member of `holder` that looks like a typo, with the name that was probably meant. If
 * the app has also defined the correct name, similar names are not reported.
 */
function findSlips(holder: object, members: Members): [key: string, name: string][] {
  const own = membersOf(holder);
  return Object.entries(members)
    .filter(([name]) => !own.has(name))
    .flatMap(([name, fits]) =>
      [...own]
        .filter(([key, value]) => isSlip(key, name) && fits(value))
        .map(([key]): [string, string] => [key, name]),
    );
}

/**
 * Returns the members that the app has defined, including inherited ones, without running getters.
 */
function membersOf(holder: object | null): Map<string, unknown> {
  if (!holder || [Route, Router, Object].some((it) => it.prototype === holder)) return new Map();
  const own = Object.entries(Object.getOwnPropertyDescriptors(holder));
  return new Map([
    ...membersOf(Object.getPrototypeOf(holder) as object | null),
    ...own.map(([key, { value }]) => [key, value as unknown] as const),
  ]);
}

/**
 * Whether `given` differs from `meant` only by letter case, by two swapped letters, or by one
 * wrong, missing or extra letter.
 */
function isSlip(given: string, meant: string): boolean {
  const [key, name] = [given.toLowerCase(), meant.toLowerCase()];
  if (key === name) return true;
  // A name that contains the correct one, such as `shown` or `_show`, is taken to be deliberate.
  if (key.includes(name) || WORDS.test(key)) return false;
  let at = 0;
  while (key[at] === name[at]) at++;
  const restsAgree = (inKey: number, inName: number) =>
    key.slice(at + inKey) === name.slice(at + inName);
  const isSwap = key[at] === name[at + 1] && key[at + 1] === name[at] && restsAgree(2, 2);
  return isSwap || restsAgree(1, 1) || restsAgree(0, 1) || restsAgree(1, 0);
}
