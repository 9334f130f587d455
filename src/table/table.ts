import type { Definition } from '../types/definitions.js';
import type { RouteMatch } from '../types/navigation.js';
import { capture, captureRegExp, type Capture } from '../url/capture.js';
import { MAX_LENGTH, type Url } from '../url/fragment.js';
import { parseQuery, toList } from '../url/query.js';
import { createRecords, isGroup, lineage, type RouteRecord } from './record.js';
import { SegmentTree } from './segment-tree.js';

export interface Match extends Capture {
  readonly record: RouteRecord;
  readonly url: Url;
  /** Why a status route runs in place of the URL's own. */
  readonly standIn?: 'notfound' | 'dispatched';
}

/** More ranks than any tier will hold. */
const TIER_SIZE = 2 ** 32;

/** The values that a record finds in a URL, if it matches and its constraints hold. */
export function captureRecord(record: RouteRecord, url: Url, loose = false): Capture | undefined {
  const { pattern, source, constraints } = record;
  const found = pattern ? capture(pattern, url, loose) : captureRegExp(source as RegExp, url);
  return found && (!constraints.length || satisfies(found, record)) ? found : undefined;
}

function satisfies({ params }: Capture, { constraints }: RouteRecord): boolean {
  return constraints.every(([name, test]) =>
    toList(params[name]).every((value) => value === null || test.test(value as string)),
  );
}

/** The routes of one router. */
export class RouteTable {
  /** Whether the whole fragment is the query of the `''` route. */
  queryOnly = false;
  /** The names of the router's methods that serve as plain handlers. */
  readonly methodNames = new Set<string>();

  #records: RouteRecord[] = [];
  #tree = new SegmentTree<RouteRecord>();
  readonly #named = new Map<string, RouteRecord>();
  #added = 0;

  /**
   * Adds all of the definitions or, if one is bad, none. Later ones take precedence within a tier,
   * and higher tiers over lower ones. Between two tiers, another router may have its turn.
   */
  add(definitions: [string | RegExp, Definition][], tier: number): RouteRecord[] {
    const records: RouteRecord[] = [];
    for (const [source, definition] of definitions) {
      records.push(...createRecords(source, definition));
    }
    this.#checkNames(records);
    for (const record of records) {
      record.tier = tier;
      record.rank = tier * TIER_SIZE + this.#added++;
      this.#insert(record);
    }
    return records;
  }

  /** Removes the records that pass the test, and their descendants. */
  remove(test: (record: RouteRecord) => boolean): void {
    const kept = this.#records.filter((record) => !lineage(record).some(test));
    this.#records = [];
    this.#tree = new SegmentTree();
    this.#named.clear();
    for (const record of kept) this.#insert(record);
  }

  named(name: string): RouteRecord | undefined {
    return this.#named.get(name);
  }

  find(given: Url, loose = false): Match | undefined {
    if (given.raw.length > MAX_LENGTH) return;
    const url = this.read(given);
    const candidates = this.#tree.find(url.path);
    if (candidates.length > 1) candidates.sort((a, b) => b.rank - a.rank);
    for (const record of candidates) {
      const found = captureRecord(record, url, loose);
      if (found) return { record, url: given, params: found.params, args: found.args };
    }
    return undefined;
  }

  /** A URL as this table understands it. */
  read(url: Url): Url {
    if (!this.queryOnly) return url;
    const search = url.page.replace(/^\?/, '');
    return { ...url, page: search && `?${search}`, path: '', search };
  }

  /** What the app is told about a URL, matched or not. */
  describe(url: Url, match: Match | undefined): RouteMatch {
    return {
      name: match?.record.name,
      pattern: match?.record.source,
      params: match?.params ?? {},
      query: parseQuery(this.read(url).search),
      hash: url.hash,
    };
  }

  /** Plain handlers may share a name, as in Backbone. Other routes may not. */
  #checkNames(records: RouteRecord[]): void {
    let seen: Map<string, RouteRecord> | undefined;
    for (const record of records) {
      if (!ownsName(record)) continue;
      const name = record.name as string;
      const rival = seen?.get(name) ?? this.#named.get(name);
      if (rival && ownsName(rival)) {
        throw new Error(
          `Routes "${String(record.source)}" and "${String(rival.source)}" are both named "${name}". Rename or remove one.`,
        );
      }
      (seen ??= new Map()).set(name, record);
    }
  }

  #insert(record: RouteRecord): void {
    const { name, handler } = record;
    this.#records.push(record);
    if (!isGroup(record)) this.#tree.add(record, record.pattern?.tokens);
    if (typeof handler === 'string') this.methodNames.add(handler);
    const rival = name && this.#named.get(name);
    if (name && !(rival && ownsName(rival))) this.#named.set(name, record);
  }
}

const ownsName = ({ definition, handler }: RouteRecord): boolean =>
  !!definition.name && handler === undefined;
