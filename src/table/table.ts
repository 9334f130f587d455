// The routes of one router, indexed by path, by name and by pattern.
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
  /** Why a status route runs in place of the URL's own. */
  readonly errorPage?: 'notfound' | 'dispatched' | undefined;
  /** What a `'*'` route is to find in `routeData.error`, if nothing was thrown. */
  readonly error?: Error | false;
  /** For the view of an `error` hook: the match that has failed. */
  readonly inPlaceOf?: Match;
}

/** For a route that runs whatever the URL says, and so finds no values in it. */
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

/** The values that a record finds in a URL, if it matches and its constraints hold. */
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

/** Whether a path is what building gives for a match. A pattern may have escapes of its own. */
function isBuiltFrom({ record: { pattern }, params }: Match, path: string): boolean {
  const build = (escapeAll: boolean) =>
    pattern && canonical(cut(buildPath(pattern, params, escapeAll), '#')[0]);
  return isWellFormed(path) && (build(true) === path || build(false) === path);
}

/** Plain handlers may share a name, as in Backbone. Other routes may not. */
const ownsName = ({ definition, handler }: RouteRecord): boolean =>
  !!definition.name && handler === undefined;

/** A record is filed under its name and its pattern, and those of its ancestors. */
function keysOf({ name, source, parent }: RouteRecord): string[] {
  const keys = name === undefined ? [String(source)] : [name, String(source)];
  return parent ? [...keysOf(parent), ...keys] : keys;
}

const tokensOf = ({ pattern, regExp }: RouteRecord) => (regExp ? undefined : pattern?.tokens);

export class RouteTable {
  readonly records = new Set<RouteRecord>();
  /** Whether the whole fragment is the query of the `''` route. */
  queryOnly = false;

  private readonly tree = new SegmentTree<RouteRecord>();
  /** Made on first use, which spares that work while a large app starts. */
  private filed: Map<string, Set<RouteRecord>> | undefined;
  private added = 0;

  /** A later record takes precedence. */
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

  /** The records with this name or pattern, and their descendants. */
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

  /** The match of the highest rank. */
  find(url: Url, loose = false): Match | undefined {
    return this.findAsSpelt(this.read(url), url, loose);
  }

  /** Adds every match to a list. */
  collect(url: Url, loose: boolean, matches: Match[]): void {
    const read = this.read(url);
    for (const record of this.candidatesFor(read)) {
      const match = this.match(record, read, url, loose);
      if (match) matches.push(match);
    }
  }

  /** A URL as this table understands it. */
  read(url: Url): Url {
    if (!this.queryOnly) return this.spell(url);
    const search = url.pathAndQuery.replace(/^\?/, '');
    const tail = search && `?${search}`;
    return { ...url, pathAndQuery: tail, path: '', tail, search };
  }

  /** A URL with one spelling of its path. Escapes stay only where `url()` needs them to tell values from literals. */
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

  /** What the app is told about a URL, matched or not. */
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

/** The route that a new one replaces: the one of its name and its pattern. */
export function twinOf(
  table: RouteTable,
  source: RouteRecord['source'],
  name: string | undefined,
): RouteRecord | undefined {
  const namesake = name ? table.named(name) : undefined;
  return namesake && ownsName(namesake) && String(namesake.source) === String(source)
    ? namesake
    : undefined;
}

/** Throws if one of these records has a name that another has taken, which is not to go. */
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
