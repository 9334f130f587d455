// Turns what the app gives as a target into a fragment.
import { buildFragment, fragmentFor, joinFragment } from '../table/targets.js';
import type { AnyTarget, CurrentTarget, NamedTarget } from '../types/values.js';
import { encode } from '../url/encoding.js';
import type { Url } from '../url/fragment.js';
import type { Owner } from './model.js';
import { listenersOf, matchUrl } from './owner.js';
import { currentEntry } from './transition.js';

/** Lets plugins add to a target. Each target passes here once, or what it removes would come back. */
export const retarget = <Target extends AnyTarget>(owner: Owner, given: Target): Target =>
  listenersOf(owner).reduce((target, it) => (it.retarget?.(target) ?? target) as Target, given);

export function resolveTarget(owner: Owner, given: AnyTarget): string {
  const { app, table } = owner;
  const target = retarget(owner, given);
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
  if (!match) {
    throw new Error(`"${url.page}" matches no route of this router, so it has no params to set.`);
  }
  // A RegExp cannot be built, and need not be if the path stays.
  if (!match.record.pattern && !Object.keys(target.params ?? {}).length) {
    return joinFragment(owner.table, url.path, target.query ?? {}, encode(target.hash ?? ''));
  }
  const params = { ...(merge && match.params), ...target.params };
  return buildFragment(owner.table, match.record, { ...target, params });
}
