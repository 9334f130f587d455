// Builds the fragment (the app's URL, such as `posts/7`) for a target. A target is what `visit`,
// `url` and `href` accept: a fragment, or `{ name, params, query, hash }`.
import type { NamedTarget, QueryInput } from '../types/values.js';
import { buildPath, isBlank } from '../url/build.js';
import type { Capture } from '../url/capture.js';
import { encode } from '../url/encoding.js';
import { confine, cut, parseUrl, shieldAnchor, trimFragment, type Url } from '../url/fragment.js';
import { own, parseQuery, sameValues, stringifyQuery } from '../url/query.js';
import type { RouteRecord } from './record.js';
import { captureRecord, type RouteTable } from './table.js';

/** Returns a target's fragment. Throws if no route has the name, or the params do not fit it. */
export function fragmentFor(table: RouteTable, target: string | NamedTarget): string {
  if (typeof target === 'string') return shieldAnchor(confine(trimFragment(target), false));
  const name = (target as Partial<NamedTarget> | undefined)?.name;
  const record = table.named(String(name));
  if (!record) {
    const isEarly = name && [...table.records].some((it) => it.loadTable);
    const hint = isEarly ? ' A lazy table has not loaded yet.' : '';
    throw new Error(
      `No route is named "${String(name)}". Pass a fragment, or a name from routes.${hint}`,
    );
  }
  return buildFragment(table, record, target);
}

/**
 * Builds a route's fragment, and checks it by matching it. If that finds another route or other
 * params, tries again with the values fully escaped. If both tries fail, returns a fragment that
 * has the right params although another route wins it, or throws if there is none.
 */
export function buildFragment(
  table: RouteTable,
  record: RouteRecord,
  target: Omit<NamedTarget, 'name'>,
): string {
  const { pattern } = record;
  const { params = {} } = target;
  const refuse = (fault: string): never => {
    throw new Error(`Route "${record.name ?? String(record.source)}" ${fault}.`);
  };
  const onMissing = (name: string) => refuse(`needs the param "${name}"`);
  if (!pattern) return refuse('is a RegExp, so its URL cannot be built. Pass a fragment');

  const query = { ...target.query };
  for (const { key, mark, name } of pattern.queryParts) {
    const value = own(params, name) ?? undefined;
    if (value === undefined && !mark) onMissing(name);
    query[key] = value;
  }

  const givesBack = (found: Capture | undefined) =>
    found &&
    pattern.names.every((name) => {
      const value = own(params, name);
      return found.params[name] === (isBlank(value) ? null : String(value));
    });

  let shadowed: string | undefined;
  for (const escapeAll of [false, true]) {
    const [path, anchor] = cut(buildPath(pattern, params, escapeAll, onMissing), '#');
    const fragment = joinFragment(table, path, query, anchor ?? encode(target.hash ?? ''));
    const url = parseUrl(confine(trimFragment(fragment), true));
    if (!givesBack(captureRecord(record, table.read(url)))) continue;
    if (table.find(url)?.record.source === record.source) return fragment;
    shadowed ??= fragment;
  }
  return (
    shadowed ??
    refuse(`has no URL for the params ${JSON.stringify(params)}. Check its pattern and constraints`)
  );
}

/** Joins a path, a query and an anchor into a fragment. `path` and `anchor` are already encoded. */
export function joinFragment(
  table: RouteTable,
  path: string,
  query: QueryInput,
  anchor: string,
): string {
  const search = stringifyQuery(query);
  const pathAndQuery = table.queryOnly
    ? search
    : path + (search && (path.includes('?') ? '&' : '?') + search);
  return shieldAnchor(pathAndQuery + (anchor && `#${anchor}`));
}

/**
 * Whether `current` has the path of `target`, and its value for each of its query keys. Unless
 * `exact`, a nested path counts too: `posts/7` is within `posts`.
 */
export function isWithin(current: Url, target: Url, exact: boolean): boolean {
  const [here, there] = [current, target].map(({ path }) => path.replace(/\/?$/, '/')) as [
    string,
    string,
  ];
  const query = parseQuery(current.search);
  return (
    (exact ? here === there : here.startsWith(there)) &&
    Object.entries(parseQuery(target.search)).every(([key, value]) =>
      sameValues(own(query, key), value),
    )
  );
}
