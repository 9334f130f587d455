import { forgetAllBefore, startOver, usesOutdated } from '../hooks/renewal.js';
import type { Plugin } from '../types/router.js';
import { listenAsBuiltIn } from './built-in.js';
import { refuseRouter } from './uncalled.js';

/** Equal to no user. */
const UNKNOWN = Symbol('unknown');

/** Uses nothing again that was loaded for another user: no preload, no suspended page, no route that would stay. */
export function perUser(getUser: () => unknown): Plugin {
  refuseRouter('perUser', getUser);
  if (typeof getUser !== 'function') {
    throw new TypeError('perUser() needs a function, such as () => session.userId.');
  }
  return (router) => {
    let user: unknown = UNKNOWN;
    return listenAsBuiltIn(router, {
      admit(page) {
        const last = user;
        user = UNKNOWN;
        try {
          user = getUser();
        } finally {
          if (user === UNKNOWN || !Object.is(user, last)) forgetAllBefore(page);
        }
        if (usesOutdated(page)) startOver(page);
      },
      describe: () => [
        'User',
        user === UNKNOWN ? [] : [Object(user) === user ? 'An object' : String(user)],
      ],
    });
  };
}
