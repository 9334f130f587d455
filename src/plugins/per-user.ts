import {
  claimScreens,
  distrustPage,
  dropAllBefore,
  exitLastUser,
  refuseLastUser,
  refuseLeftovers,
  type User,
} from '../hooks/users.js';
import { pluginHooks } from '../router.js';
import type { Plugin } from '../types/router.js';
import { listenAsBuiltIn } from './built-in.js';
import { refuseRouter } from './uncalled.js';

/** Equal to no user. */
const UNKNOWN = /* @__PURE__ */ Symbol('unknown');

/** Uses nothing again that was loaded for another user: no preload, no suspended page, no route that would stay. */
export function perUser(getUser: () => unknown): Plugin {
  refuseRouter('perUser', getUser);
  if (typeof getUser !== 'function') {
    throw new TypeError('perUser() needs a function, such as () => session.userId.');
  }
  /** A function that makes a new object each time does not tell who the user is. */
  const read = (): unknown => {
    const id = getUser();
    return Object.is(id, getUser()) ? id : UNKNOWN;
  };
  const tryToRead = (): unknown => {
    try {
      return read();
    } catch {
      // The next navigation fails with this error.
      return UNKNOWN;
    }
  };
  const userOfTheMoment = (): User | undefined => {
    const id = tryToRead();
    const hasChanged = () => ![id, UNKNOWN].includes(tryToRead());
    return id === UNKNOWN ? undefined : { isGuest: id == null, hasChanged };
  };

  return (router) => {
    /** As of the last page that has passed its filters. */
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
            if (user === UNKNOWN || !Object.is(user, last)) dropAllBefore(page);
          }
          claimScreens(page, userOfTheMoment());
          refuseLeftovers(page);
        },
        // A parent's `fetch` may start before the filters of its child have passed.
        beforeHook: (name, page) => name === 'fetch' && claimScreens(page, userOfTheMoment()),
        beforeShow(page) {
          claimScreens(page, userOfTheMoment());
          refuseLastUser(page);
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
