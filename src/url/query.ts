// Parses and builds query strings. A repeated key is an array, and a key without `=` is `null`.
import type { Query, QueryInput } from '../types/values.js';
import { decode, encode } from './encoding.js';
import { cut } from './fragment.js';

export function parseQuery(search: string): Query {
  if (!search) return {};
  const query = new Map<string, Query[string]>();
  for (const pair of search.replaceAll('+', ' ').split('&')) {
    if (!pair) continue;
    const [rawKey, rawValue] = cut(pair, '=');
    const key = decode(rawKey);
    const value = rawValue === undefined ? null : decode(rawValue);
    const earlier = query.get(key);
    if (Array.isArray(earlier)) earlier.push(value);
    else query.set(key, earlier === undefined ? value : [earlier, value]);
  }
  // `Object.fromEntries` makes `__proto__` an ordinary key. Assigning it would set the prototype.
  return Object.fromEntries(query);
}

/** Returns the values of each key of a `URLSearchParams`, or of a `FormData` without files. */
export const queryOfFields = (fields: URLSearchParams | FormData): QueryInput =>
  Object.fromEntries([...fields.keys()].map((key) => [key, fields.getAll(key) as string[]]));

export function stringifyQuery(query: QueryInput): string {
  return Object.entries(query)
    .flatMap(([key, values]) =>
      toList(values).map((value) => encode(key) + (value === null ? '' : `=${encode(value)}`)),
    )
    .join('&');
}

/** Returns a query value as an array, whether it is missing, single or repeated. */
export function toList(value: unknown): unknown[] {
  return [value].flat().filter((item) => item !== undefined);
}

/** Returns `values[key]`, but not an inherited property such as `constructor`. */
export function own<T>(values: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(values, key) ? values[key] : undefined;
}

export function sameValues(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(toList(a)) === JSON.stringify(toList(b));
}
