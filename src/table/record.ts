// Validates the route definitions that an app writes, and turns each into a record: the router's
// own description of one route. Nested definitions become one record each, linked by `parent`.
import type {
  Definition,
  DefinitionObject,
  PlainHandler,
  RouteClass,
  Routes,
} from '../types/definitions.js';
import type { Bag } from '../types/values.js';
import { joinPatterns, NONE, parsePattern, type Pattern } from '../url/pattern.js';
import { checkVersion } from './version.js';

/**
 * The key that marks a Route class's prototype. Its value is the `VERSION` of the copy of this
 * package that made the class. It is made with `Symbol.for`, so that all copies recognise it.
 */
export const ROUTE_BRAND = Symbol.for('backbone.vagus.route');

export function isRouteClass(value: unknown): value is RouteClass {
  const prototype = typeof value === 'function' && (value.prototype as { [ROUTE_BRAND]?: unknown });
  const version = prototype && prototype[ROUTE_BRAND];
  if (version) checkVersion(version);
  return !!version;
}

/** One route: a validated definition, with the pattern, meta and constraints of its parents. */
export interface RouteRecord {
  /**
   * The pattern as written, after its parents' patterns. An error page from `statusRoutes` has
   * none.
   */
  source: string | RegExp | undefined;
  pattern: Pattern | undefined;
  /**
   * If set, it is used for matching instead of `pattern`. It is the RegExp of a RegExp route, or
   * the result of an app's own `_routeToRegExp`.
   */
  regExp: RegExp | undefined;
  readonly definition: DefinitionObject;
  readonly parent: RouteRecord | undefined;
  readonly name: string | undefined;
  readonly meta: Bag;
  readonly constraints: readonly [name: string, test: RegExp][];
  readonly handler: PlainHandler | undefined;
  /** The Route class. For a definition with `load`, it is set once the class has loaded. */
  routeClass: RouteClass | undefined;
  loading: Promise<void> | undefined;
  /**
   * Set only on the catch-all placeholder for `children` that are given as a function. Calling it
   * loads the real child routes, which then replace the placeholder.
   */
  loadTable?: () => PromiseLike<unknown>;
  /** Of two records that match, the higher rank wins. */
  rank: number;
  /** The route's item in `Backbone.history.handlers`. */
  item: object | undefined;
}

const KINDS = ['route', 'load', 'element', 'redirect'] as const;

const isHandler = (value: unknown): boolean =>
  typeof value === 'function' || typeof value === 'string';

const isLoader = (value: unknown): boolean => typeof value === 'function' && !isRouteClass(value);

const isParser = (value: unknown): boolean =>
  typeof value === 'function' || '~standard' in Object(value);

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

const CHECKS: Record<string, [test: (value: unknown) => boolean, expected: string] | undefined> = {
  name: [(value) => typeof value === 'string', 'a string'],
  route: [isHandler, 'a Route class or a handler'],
  load: [isLoader, 'a function'],
  element: [(value) => typeof value === 'string', 'a tag name'],
  redirect: [(value) => isHandler(value) || isObject(value), 'a target or a function'],
  children: [(value) => isObject(value) || isLoader(value), 'a map of routes'],
  constraints: [isObject, 'a map of RegExps'],
  params: [isParser, 'a function or a schema'],
  query: [isParser, 'a function or a schema'],
  meta: [isObject, 'an object'],
};

/** Returns what is wrong with a definition, as part of an error message, or else `undefined`. */
function findFault(definition: DefinitionObject): string | undefined {
  if (!isObject(definition)) {
    return 'needs a Route class, a handler or a definition; check its import';
  }
  for (const [key, value] of Object.entries(definition)) {
    const check = CHECKS[key];
    if (!check) return `has an unknown key "${key}"; use ${Object.keys(CHECKS).join(', ')}`;
    if (value !== undefined && !check[0](value)) return `needs ${check[1]} as its ${key}`;
  }
  const kinds = KINDS.filter((kind) => definition[kind] !== undefined).length;
  if (kinds > 1 || !(kinds || definition.children)) return `needs one of ${KINDS.join(', ')}`;
  return undefined;
}

/** Returns the words that name a route in an error message. */
export const titleOf = (source: RouteRecord['source']): string =>
  source === undefined ? 'A status route' : `Route "${String(source)}"`;

export function createRecord(
  source: RouteRecord['source'],
  given: Definition,
  parent?: RouteRecord,
): RouteRecord {
  const refuse = (fault: string): never => {
    throw new TypeError(`${titleOf(source)} ${fault}.`);
  };
  const definition = (isHandler(given) ? { route: given } : given) as DefinitionObject;
  const fault = definition === given && findFault(definition);
  if (fault) refuse(fault);

  const { route, meta, children } = definition;
  const pattern = typeof source === 'string' ? parsePattern(source) : undefined;
  const routeClass = isRouteClass(route) ? route : undefined;
  const handler = routeClass ? undefined : (route as PlainHandler | undefined);
  if (children && (!pattern || handler)) {
    refuse('needs a string pattern and a Route class to have children');
  }

  let constraints = parent?.constraints ?? NONE;
  for (const [name, test] of definition.constraints ? Object.entries(definition.constraints) : []) {
    if (!(test instanceof RegExp) || (pattern && !paramNames(pattern).includes(name))) {
      refuse(`needs a param "${name}", and a RegExp for it in constraints`);
    }
    const whole = new RegExp(`^(?:${test.source})$`, test.flags.replace(/[gmy]/g, ''));
    constraints = [...constraints, [name, whole]];
  }

  // A child with the pattern `''` has its parent's URL, and so inherits the parent's name.
  const inherited = source === parent?.source ? parent?.name : undefined;
  return {
    source,
    pattern,
    regExp: pattern ? undefined : (source as RegExp | undefined),
    definition,
    parent,
    name: definition.name ?? inherited ?? (typeof handler === 'string' ? handler : undefined),
    meta: { ...parent?.meta, ...meta },
    constraints,
    handler,
    routeClass,
    loading: undefined,
    rank: 0,
    item: undefined,
  };
}

/** Returns the records of a definition and all its descendants, lowest precedence first. */
export function createRecords(
  source: string | RegExp,
  given: Definition,
  parent?: RouteRecord,
): RouteRecord[] {
  const record = createRecord(source, given, parent);
  const { children } = record.definition;
  if (typeof children !== 'function') {
    return children ? [record, ...createChildren(record, children)] : [record];
  }
  // Until the children load, a placeholder route matches the parent's URL and all URLs under it.
  const everything = /^\/?$/.test(source as string) ? '*' : '(/*)';
  const placeholder = createChildren(record, { [everything]: { load: children as never } })[0];
  return [record, Object.assign(placeholder as RouteRecord, { loadTable: children })];
}

export const createChildren = (parent: RouteRecord, children: Routes): RouteRecord[] =>
  Object.entries(children)
    .reverse()
    .flatMap(([path, child]) =>
      createRecords(joinPatterns(parent.source as string, path), child, parent),
    );

export function paramNames({ names, queryParts }: Pattern): string[] {
  return [...names, ...queryParts.map((part) => part.name)];
}

/** Whether a record only adds a URL prefix to its children, and shows nothing itself. */
export function isGroup({ definition }: RouteRecord): boolean {
  return !!definition.children && KINDS.every((kind) => !definition[kind]);
}

/**
 * Returns the records that make up the levels of this route's page, outermost first: the record and
 * its ancestors, without those that are only a URL prefix.
 */
export function levelsOf(record: RouteRecord): RouteRecord[] {
  return record.parent ? lineage(record).filter((level) => !isGroup(level)) : [record];
}

/** Returns a record and its ancestors, outermost first. */
export function lineage(record: RouteRecord): RouteRecord[] {
  return record.parent ? [...lineage(record.parent), record] : [record];
}
