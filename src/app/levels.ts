// Describes the levels of the page on screen, as breadcrumbs need them.
import { buildFragment } from '../table/targets.js';
import type { Match } from '../table/table.js';
import type { Level } from '../types/navigation.js';
import { contain } from './calls.js';
import type { App, Screen } from './model.js';
import { isLoad } from './work.js';

export function describeLevels({ pending, screens, shown }: App): Level[] {
  // The `show` of a parent already sees its children.
  const levels = isLoad(pending) && pending.phase === 'showing' ? pending.screens : screens;
  return levels.map((screen) => {
    const { name, source, definition } = screen.record;
    const url = fragmentOf(screen, shown as Match);
    return { name, pattern: source, url, meta: definition.meta ?? {}, route: screen.route };
  });
}

function fragmentOf({ owner, record, params }: Screen, match: Match): string {
  const { path } = match.url;
  if (record === match.record && !record.pattern?.queryParts.length) return path;
  // Not every URL that matches can be built again.
  return contain(
    () => buildFragment(owner.table, record, { params }),
    () => path,
  ) as string;
}
