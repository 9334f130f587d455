import { Route } from 'backbone.vagus';

/** Every hook that the routes of `page()` have run in this spec, such as `'A show'`. */
export const log = [];

/** The last `show`: the name of its page, its route and its route data. */
export const shown = {};

export function resetPages() {
  log.length = 0;
  Object.assign(shown, { page: undefined, route: undefined, data: undefined });
}

/** Returns the log so far, and empties it. */
export const takeLog = () => log.splice(0);

/** A Route class that logs `fetch`, `show` and `exit`, and then runs those of `members`. */
export function page(name, members = {}) {
  const logged = (hook) =>
    function (...args) {
      log.push(`${name} ${hook}`);
      if (hook === 'show') Object.assign(shown, { page: name, route: this, data: args[0] });
      return members[hook]?.apply(this, args);
    };
  return Route.extend({
    ...members,
    fetch: logged('fetch'),
    show: logged('show'),
    exit: logged('exit'),
  });
}

/** `pages('a', 'b')` is a route table with the pages A and B. */
export const pages = (...paths) =>
  Object.fromEntries(paths.map((path) => [path, page(path.toUpperCase())]));

/** A filter that logs both of its turns. */
export const loggingFilter = (name) => ({
  before: () => void log.push(`${name} before`),
  after: () => void log.push(`${name} after`),
});

/** A hook that throws. */
export const throws = (error) => () => {
  throw error;
};

/** A hook that redirects. */
export const redirectsTo = (fragment) =>
  function () {
    this.navigate(fragment, { trigger: true });
  };
