// Adds route definitions to a router. A new route goes ahead of all others, unless it replaces one
// with the same name and pattern. Also loads lazy tables: `children` that are given as a function.
import { findGuards } from '../app/input.js';
import { cancelLoading, request } from '../app/life.js';
import { findHandler } from '../app/matching.js';
import type { Owner, Visit } from '../app/model.js';
import { countStaying } from '../app/page.js';
import { repeat } from '../app/transition.js';
import { isLoad } from '../app/work.js';
import { reloadUrl } from '../navigation/dispatch.js';
import { passesGuards } from '../navigation/guards.js';
import { block } from '../navigation/traversal.js';
import {
  createChildren,
  createRecords,
  isGroup,
  lineage,
  type RouteRecord,
} from '../table/record.js';
import { checkNames, findReplaced } from '../table/table.js';
import type { Definition, DefinitionObject, Routes } from '../types/definitions.js';
import { addAt, bind, placeOf, refuseView, removeRoutes } from './routes.js';

/**
 * Adds all of the definitions or, if one is invalid, throws and adds none. Later definitions in the
 * array take precedence.
 */
export function addRoutes(
  owner: Owner,
  definitions: [string | RegExp, Definition][],
  eventName?: unknown,
): void {
  const { table } = owner;
  const trees = definitions.map(([source, definition]) => {
    // If the definition replaces a nested route, the new route gets the old route's parent.
    const name =
      typeof definition === 'object' ? (definition as DefinitionObject | null)?.name : undefined;
    const records = createRecords(source, definition, findReplaced(table, source, name)?.parent);
    const twins = records.flatMap((it) => findReplaced(table, it.source, it.definition.name) ?? []);
    const isReplaced = (record: RouteRecord) => lineage(record).some((it) => twins.includes(it));
    return { records, old: twins.length ? [...table.records].filter(isReplaced) : [] };
  });
  addTrees(owner, trees, eventName);
}

function addTrees(
  owner: Owner,
  trees: { records: RouteRecord[]; old: RouteRecord[] }[],
  eventName?: unknown,
): void {
  const all = trees.flatMap(({ records }) => records);
  checkNames(
    owner.table,
    all,
    trees.flatMap(({ old }) => old),
  );
  for (const record of all) refuseView(owner, record);

  for (const { records, old } of trees) {
    const add = () => records.forEach((record) => addRecord(owner, record, eventName));
    if (old.length) addAt(owner, placeOf(owner, old), add);
    else add();
    removeRoutes(owner, old);
  }
}

function addRecord(owner: Owner, record: RouteRecord, eventName: unknown): void {
  if (typeof record.handler === 'string') owner.methodNames.add(record.handler);
  if (record.loadTable) record.definition.load = () => replaceByTable(owner, record);
  if (isGroup(record)) owner.table.add(record);
  else bind(owner, record, eventName);
}

/**
 * Loads a lazy table, and puts its routes in place of `placeholder`, the catch-all route that has
 * matched their URLs until now. If a navigation is waiting for the table, its URL is matched again.
 */
async function replaceByTable(owner: Owner, placeholder: RouteRecord): Promise<Owner['baseRoute']> {
  const loaded = (await placeholder.loadTable?.()) as Routes | undefined;
  const children = (typeof loaded?.default === 'object' ? loaded.default : loaded) as Routes;
  if (typeof children !== 'object' || !children) {
    throw new TypeError(
      `The children of "${String(placeholder.parent?.source)}" must load a map of routes.`,
    );
  }
  if (owner.table.records.has(placeholder)) {
    addTrees(owner, [
      { records: createChildren(placeholder.parent as RouteRecord, children), old: [placeholder] },
    ]);
  }
  const { pending } = owner.app;
  if (isLoad(pending) && pending.match.record === placeholder) pickAgain(pending);
  return owner.baseRoute;
}

/**
 * Runs a navigation's URL through Backbone again, now that its lazy table has loaded. The outermost
 * `kept` routes on screen were expected to stay as parents, so their leave guards were not asked.
 * If the table has no route for the URL, those parents may exit after all, so ask their guards now.
 */
function pickAgain(visit: Visit): void {
  const { app, url, kept, asked } = visit;
  const leaving = app.screens.slice(countStaying(app, findHandler(app, url)?.match), kept);
  const again = repeat(visit, { guards: leaving.length ? findGuards(app, leaving) : [] });
  const goOn = () => reloadUrl(again);
  const refuse = (by: Owner) => {
    cancelLoading(app);
    block(again, by, (waiter) =>
      by.navigate(url.raw, { trigger: true }, { waiters: [waiter], asked }),
    );
  };
  request(again);
  if (passesGuards(again, goOn, refuse)) goOn();
}
