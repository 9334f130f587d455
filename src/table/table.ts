// The routes of one router, indexed by path, by name and by pattern. Each route is held as a record
// (see record.ts).
import type { RouteMatch } from '../types/navigation.js';
import { buildPath } from '../url/build.js';
import { capture, captureRegExp, type Capture } from '../url/capture.js';
import { canonical, isWellFormed, unescapePlain } from '../url/encoding.js';
import { cut, isTooLong, trimFragment, type Url } from '../url/fragment.js';
import { parseQuery, sameValues, toList } from '../url/query.js';
import { isGroup, type RouteRecord } from './record.js';
import { SegmentTree } from './segment-tree.js';

export interface Match extends Capture {
  readonly record: RouteRecord;
  /**
   * Set if an error page is shown in place of the URL's own route: `notfound` if no route matched,
   * and `dispatched` after an error or a call of `router.dispatch()`.
   */
  readonly errorPage?: 'notfound' | 'dispatched' | undefined;
  /** The `routeData.error` to pass if the catch-all error page (`'*'`) runs with nothing thrown. */
  readonly error?: Error | false;
  /** Set if a route has failed and its `error` hook's view is shown instead: the failed match. */
  readonly inPlaceOf?: Match;
}

/** Returns a match without params, for a route that runs regardless of the URL, such as a 404. */
export const matchAlone = (
  record: RouteRecord,
  url: Url,
  errorPage?: Match['errorPage'],
): Match => ({
  record,
  url,
  params: {},
  groups: [],
  errorPage,
});

/**
 * Returns the params that a route reads from a URL, or `undefined` if the URL does not match or a
 * constraint fails. With `loose`, letter case and a trailing slash are ignored.
 */
export function captureRecord(record: RouteRecord, url: Url, loose = false): Capture | undefined {
  const { pattern, regExp, constraints } = record;
  const found = regExp
    ? captureRegExp(regExp, url, pattern?.names)
    : pattern && capture(pattern, url, loose);
  return found && (!constraints.length || satisfies(found, record)) ? found : undefined;
}

function satisfies({ params }: Capture, { constraints }: RouteRecord): boolean {
  return constraints.every(([name, test]) =>
    toList(params[name]).every((value) => value === null || test.test(value as string)),
  );
}

/**
 * Whether `router.url()` could have built `path` from this match's params. Both ways of escaping
 * the values are tried, because the escapes in `path` may also come from the pattern's own text.
 */
function isBuiltFrom({ record: { pattern }, params }: Match, path: string): boolean {
  const build = (escapeAll: boolean) =>
    pattern && canonical(cut(buildPath(pattern, params, escapeAll), '#')[0]);
  return isWellFormed(path) && (build(true) === path || build(false) === path);
}

/** Whether a route's name must be unique. As in Backbone, handler functions may share a name. */
const ownsName = ({ definition, handler }: RouteRecord): boolean =>
  !!definition.name && handler === undefined;

/**
 * Returns a record's keys for `RouteTable#under`: its name and pattern, and those of its ancestors.
 */
function keysOf({ name, source, parent }: RouteRecord): string[] {
  const keys = name === undefined ? [String(source)] : [name, String(source)];
  return parent ? [...keysOf(parent), ...keys] : keys;
}

const tokensOf = ({ pattern, regExp }: RouteRecord) => (regExp ? undefined : pattern?.tokens);

export class RouteTable {
  readonly records = new Set<RouteRecord>();
  /** The router's `queryOnly` option: the whole fragment is read as the query of the `''` route. */
  queryOnly = false;

  private readonly tree = new SegmentTree<RouteRecord>();
  /**
   * The records by name and by pattern. It is built on first use, so that a large app starts
   * faster.
   */
  private filed: Map<string, Set<RouteRecord>> | undefined;
  private added = 0;

  /** Adds a record, which takes precedence over all earlier ones. */
  add(record: RouteRecord): void {
    record.rank = ++this.added;
    this.records.add(record);
    if (!isGroup(record)) this.tree.add(record, tokensOf(record));
    this.file(record);
  }

  remove(record: RouteRecord): void {
    this.records.delete(record);
    this.tree.remove(record, tokensOf(record));
    for (const key of keysOf(record)) this.under(key).delete(record);
  }

  /** Returns the records with this name or pattern, and their descendants. */
  under(key: string): Set<RouteRecord> {
    if (!this.filed) {
      this.filed = new Map();
      for (const record of this.records) this.file(record);
    }
    return this.filed.get(trimFragment(key)) ?? new Set();
  }

  named(name: string): RouteRecord | undefined {
    const namesakes = [...this.under(name)].filter((record) => record.name === name);
    return namesakes.find(ownsName) ?? namesakes.at(-1);
  }

  /**
   * Returns the match of the route with the highest precedence. With `loose`, letter case and a
   * trailing slash are ignored.
   */
  find(url: Url, loose = false): Match | undefined {
    return this.findAsSpelt(this.read(url), url, loose);
  }

  /** Pushes the match of every route that fits `url` onto `matches`. */
  collect(url: Url, loose: boolean, matches: Match[]): void {
    const read = this.read(url);
    for (const record of this.candidatesFor(read)) {
      const match = this.match(record, read, url, loose);
      if (match) matches.push(match);
    }
  }

  /**
   * Returns the URL to match against: normalised by `spell` or, with `queryOnly`, with the whole
   * fragment as its query.
   */
  read(url: Url): Url {
    if (!this.queryOnly) return this.spell(url);
    const search = url.pathAndQuery.replace(/^\?/, '');
    const tail = search && `?${search}`;
    return { ...url, pathAndQuery: tail, path: '', tail, search };
  }

  /**
   * Returns the URL with needless escapes in its path decoded, so that `%7Eme` becomes `~me`. But
   * `router.url()` sometimes escapes on purpose: it writes `posts/:id` with the id `new` as
   * `posts/%6E%65%77`, so that the route `posts/new` does not match. Such escapes stay.
   */
  spell(url: Url): Url {
    if (this.queryOnly || !url.path.includes('%')) return url;
    const path = unescapePlain(url.path);
    if (path === url.path) return url;
    const plain = { ...url, path, pathAndQuery: path + url.pathAndQuery.slice(url.path.length) };
    const written = this.findAsSpelt(url);
    if (!written || !isBuiltFrom(written, url.path)) return plain;
    const other = this.findAsSpelt(plain);
    const isAlike = other?.record === written.record && sameValues(other.params, written.params);
    return isAlike ? plain : url;
  }

  /**
   * Returns the public description of a URL, as in `router.match()`. Without a `match`, it has only
   * the query and the anchor.
   */
  describe(url: Url, match: Match | undefined): RouteMatch {
    return {
      name: match?.record.name,
      pattern: match?.record.source,
      params: match?.params ?? {},
      query: parseQuery((this.queryOnly ? this.read(url) : url).search),
      hash: url.hash,
    };
  }

  private findAsSpelt(read: Url, given = read, loose = false): Match | undefined {
    let best: Match | undefined;
    for (const record of this.candidatesFor(read)) {
      if (best && record.rank < best.record.rank) continue;
      best = this.match(record, read, given, loose) ?? best;
    }
    return best;
  }

  private candidatesFor(url: Url): readonly RouteRecord[] {
    return isTooLong(url.raw) ? [] : this.tree.find(url.path);
  }

  private match(record: RouteRecord, read: Url, given: Url, loose: boolean): Match | undefined {
    const found = captureRecord(record, read, loose);
    if (!found) return undefined;
    const { params, groups } = found;
    return { record, url: loose && !this.queryOnly ? found.url : given, params, groups };
  }

  private file(record: RouteRecord): void {
    if (!this.filed) return;
    for (const key of keysOf(record)) {
      this.filed.set(trimFragment(key), this.under(key).add(record));
    }
  }
}

/**
 * Returns the existing route that a new one would replace: the one with the same name and pattern.
 */
export function findReplaced(
  table: RouteTable,
  source: RouteRecord['source'],
  name: string | undefined,
): RouteRecord | undefined {
  const namesake = name ? table.named(name) : undefined;
  return namesake && ownsName(namesake) && String(namesake.source) === String(source)
    ? namesake
    : undefined;
}

/**
 * Throws if one of the new `records` has a name that is already in use. Routes in `going` are about
 * to be removed, so their names are free.
 */
export function checkNames(
  table: RouteTable,
  records: readonly RouteRecord[],
  going: readonly RouteRecord[],
): void {
  const seen = new Map<unknown, RouteRecord>();
  for (const record of records.filter(ownsName)) {
    const name = record.name as string;
    const rival = seen.get(name) ?? table.named(name);
    if (rival && ownsName(rival) && !going.includes(rival)) {
      throw new Error(
        `Routes "${String(record.source)}" and "${String(rival.source)}" are both named "${name}". Rename or remove one.`,
      );
    }
    seen.set(name, record);
  }
}
