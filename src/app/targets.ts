// Turns what the app gives as a target into a fragment.
import { buildFragment, fragmentFor, joinFragment } from '../table/targets.js';
import type { AnyTarget, CurrentTarget, NamedTarget } from '../types/values.js';
import { encode } from '../url/encoding.js';
import type { Url } from '../url/fragment.js';
import type { Owner } from './model.js';
import { matchUrl } from './owner.js';
import { currentEntry } from './transition.js';

/** Lets plugins add to a target. Each target passes here once, or what it removes would come back. */
export const retarget = <Target extends AnyTarget>(
  owner: Owner,
  given: Target,
  isVisited?: boolean,
): Target => owner.app.pluginHost?.retarget(owner, given, isVisited) ?? given;

/** `isVisited` if the app is about to run its route, and does not only build its URL. */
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

/** The fragment for the route of `url`, with other values. */
export function resolveAt(owner: Owner, url: Url, target: CurrentTarget, merge: boolean): string {
  const match = matchUrl(owner, url);
  // Without a pattern, the path cannot be built, and need not be if it stays.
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
