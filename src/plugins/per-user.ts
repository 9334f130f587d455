// The `perUser` plugin. It records the user that each route was loaded for, so that nothing loaded
// for one user is shown to the next. This file reads the user, and hooks/users.ts acts on a change.
import {
  claimScreens,
  distrustPage,
  dropOffScreen,
  exitLastUser,
  restartIfUserChanged,
  restartIfLeftOver,
  type User,
} from '../hooks/users.js';
import { pluginHooks } from '../router.js';
import type { Plugin } from '../types/router.js';
import { listenAsBuiltIn } from './built-in.js';
import { throwIfUncalled } from './uncalled.js';

/** The value for a user who cannot be determined. It never equals a real user's id. */
const UNKNOWN = /* @__PURE__ */ Symbol('unknown');

/**
 * When `getUser()` returns another user, discards all that was loaded for the previous one:
 * preloads, hidden pages, and routes on screen that would otherwise stay for the next page.
 */
export function perUser(getUser: () => unknown): Plugin {
  throwIfUncalled('perUser', getUser);
  if (typeof getUser !== 'function') {
    throw new TypeError('perUser() needs a function, such as () => session.userId.');
  }
  /**
   * Returns the user's id, or `UNKNOWN` if two calls of `getUser` disagree. That detects a
   * `getUser` that builds a new object each time, whose results cannot be compared.
   */
  const read = (): unknown => {
    const id = getUser();
    return Object.is(id, getUser()) ? id : UNKNOWN;
  };
  const tryToRead = (): unknown => {
    try {
      return read();
    } catch {
      // The error is not lost: `filtersPassed` calls `read` too, which fails the next navigation.
      return UNKNOWN;
    }
  };
  const userOfTheMoment = (): User | undefined => {
    const id = tryToRead();
    const hasChanged = () => ![id, UNKNOWN].includes(tryToRead());
    return id === UNKNOWN ? undefined : { isGuest: id == null, hasChanged };
  };

  return (router) => {
    /** The user at the time when a page last passed its before filters. */
    let user: unknown = UNKNOWN;
    const stops = [
      listenAsBuiltIn(router, {
        filtersPassed(page) {
          const last = user;
          user = UNKNOWN;
          try {
            user = read();
          } finally {
            if (user === UNKNOWN) distrustPage(page);
            if (user === UNKNOWN || !Object.is(user, last)) dropOffScreen(page);
          }
          claimScreens(page, userOfTheMoment());
          restartIfLeftOver(page);
        },
        // Record the user at each `fetch` too, because a parent route's `fetch` may start before
        // the filters of its child have passed.
        beforeHook: (name, page) => name === 'fetch' && claimScreens(page, userOfTheMoment()),
        beforeShow(page) {
          claimScreens(page, userOfTheMoment());
          restartIfUserChanged(page);
        },
        describe: () => [
          'User',
          user === UNKNOWN ? [] : [Object(user) === user ? 'An object' : String(user)],
        ],
      }),
      pluginHooks(router).observe({
        end(_navigation, { status }) {
          if (status !== 'completed' && status !== 'unchanged') exitLastUser(router);
        },
      }),
    ];
    return () => stops.forEach((stop) => stop());
  };
}
