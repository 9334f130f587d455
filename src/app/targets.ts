// Turns a target into a fragment. A target is what the app passes to `visit()` or `url()`: a
// string, `{ name, params, query }`, or such an object without `name` for the current route.
import { buildFragment, fragmentFor, joinFragment } from '../table/targets.js';
import type { AnyTarget, CurrentTarget, NamedTarget } from '../types/values.js';
import { encode } from '../url/encoding.js';
import type { Url } from '../url/fragment.js';
import type { Owner } from './model.js';
import { matchUrl } from './owner.js';
import { currentEntry } from './transition.js';

/**
 * Lets plugins change a target, as `sticky` adds its query keys. Call it only once for each target:
 * a second call would put back a key that the target has explicitly removed.
 */
export const retarget = <Target extends AnyTarget>(
  owner: Owner,
  given: Target,
  isVisited?: boolean,
): Target => owner.app.pluginHost?.retarget(owner, given, isVisited) ?? given;

/**
 * Returns the fragment for a target, with the plugins' changes. `isVisited` is true if the app is
 * about to run the target's route, and false if it only wants the URL.
 */
export const resolveTarget = (owner: Owner, given: AnyTarget, isVisited?: boolean): string =>
  buildTarget(owner, retarget(owner, given, isVisited));

export function buildTarget(owner: Owner, target: AnyTarget): string {
  const { app, table } = owner;
  const isNameless = Object(target) === target && !('name' in (target as object));
  if (isNameless) return resolveAt(owner, currentEntry(app).url, target as CurrentTarget, true);
  const name = (target as Partial<NamedTarget> | undefined)?.name;
  return fragmentFor(
    (name && app.shell?.tableWith(name, table)) || table,
    target as string | NamedTarget,
  );
}

/**
 * Returns a fragment for the route that matches `url`, with the params, query and hash of `target`.
 * With `merge`, params that `target` does not name retain their values from `url`.
 */
export function resolveAt(owner: Owner, url: Url, target: CurrentTarget, merge: boolean): string {
  const match = matchUrl(owner, url);
  // A RegExp route or an unmatched URL has no pattern to build a path from. But if no param
  // changes, the current path will do.
  if (!match?.record.pattern && !Object.keys(target.params ?? {}).length) {
    return joinFragment(owner.table, url.path, target.query ?? {}, encode(target.hash ?? ''));
  }
  if (!match) {
    throw new Error(
      `"${url.pathAndQuery}" matches no route of this router, so it has no params to set.`,
    );
  }
  const params = { ...(merge && match.params), ...target.params };
  return buildFragment(owner.table, match.record, { ...target, params });
}
