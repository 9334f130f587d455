// Implements `router.matched()`, which lists the nested routes on screen, as for breadcrumbs.
import { buildFragment } from '../table/targets.js';
import type { Match } from '../table/table.js';
import type { Level } from '../types/navigation.js';
import { contain } from './calls.js';
import type { App, Screen } from './model.js';
import { isLoad } from './work.js';

export function describeLevels({ pending, screens, shown }: App): Level[] {
  // While a navigation is calling its routes' `show` hooks, list all of its levels, so that a
  // parent's `show` sees the children that are still to come.
  const levels = isLoad(pending) && pending.phase === 'showing' ? pending.screens : screens;
  return levels.map((screen) => {
    const { name, source, definition } = screen.record;
    const url = fragmentOf(screen, shown as Match);
    return { name, pattern: source, url, meta: definition.meta ?? {}, route: screen.route };
  });
}

/** Returns the URL of one level: its own pattern, filled in with its params. */
function fragmentOf({ owner, record, params }: Screen, match: Match): string {
  const { path } = match.url;
  if (record === match.record && !record.pattern?.queryParts.length) return path;
  // Building can throw, as for a RegExp route. Then fall back on the path of the whole page.
  return contain(
    () => buildFragment(owner.table, record, { params }),
    () => path,
  ) as string;
}
