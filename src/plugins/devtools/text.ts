// Formats route patterns, function names and errors as text for the panel and the warnings.
import type { PluginRoute } from '../../types/hooks.js';
import type { RawParams } from '../../types/values.js';

const MAX_LENGTH = 200;

export const shorten = (text: string): string =>
  text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

/** How the source of every RegExp that Backbone compiles from a pattern ends. */
const ANY_QUERY = String.raw`(?:\?([\s\S]*))?$`;
/** One piece of such a source: a param, a splat, a bracket of an optional part, or a character. */
const PART = /\(\[\^\\?\/\?\]\+\)|\(\[\^\?\]\*\?\)|\(\?:|\)\?|\\\W|[^\\^$.*+?()[\]{}|]/g;

/**
 * Returns a route's pattern as a string. A RegExp that Backbone compiled is turned back into its
 * pattern, with numbers for the lost param names, as in `posts/:0`. Any other RegExp returns
 * `undefined`.
 */
export function toPattern(pattern: string | RegExp): string | undefined {
  if (typeof pattern === 'string') return pattern;
  const { source, flags } = pattern;
  if (flags || source[0] !== '^' || !source.endsWith(ANY_QUERY)) return undefined;
  const path = source.slice(1, -ANY_QUERY.length);
  if (path.replace(PART, '')) return undefined;
  let params = 0;
  return path.replace(PART, (part) => {
    if (part.startsWith('([')) return `${part.endsWith('+)') ? ':' : '*'}${params++}`;
    return (part[0] === '\\' ? part[1] : part[0]) as string;
  });
}

const spell = (pattern: string | RegExp): string => shorten(toPattern(pattern) ?? String(pattern));

export const patternText = (pattern: string | RegExp): string => spell(pattern) || "''";

/** Returns a pattern in double quotes, as the router's own messages write it. */
export const quote = (pattern: string | RegExp): string => `"${spell(pattern)}"`;

export const routeText = (pattern: string | RegExp | undefined): string =>
  pattern === undefined ? 'a status route' : `route ${quote(pattern)}`;

/**
 * Returns a matched route's params. In a RegExp that Backbone compiled, the last group captures the
 * query string, so that group is left out.
 */
export function paramsOf({ pattern, params = {} }: PluginRoute): RawParams {
  const isCompiled = typeof pattern !== 'string' && toPattern(pattern) !== undefined;
  return isCompiled ? Object.fromEntries(Object.entries(params).slice(0, -1)) : params;
}

/**
 * Returns an error's message, or its status if it has no message, as with a jqXHR or a `Response`.
 */
export function errorText(error: unknown): string {
  const { message, status, statusText } = Object(error) as Record<string, unknown>;
  const words = (message ? [message] : [status, statusText, error]).filter(
    (it) => it !== '' && (typeof it === 'string' || typeof it === 'number'),
  );
  return shorten(words.join(' ')) || 'no message';
}

/**
 * Returns the name of a function or class. Returns `undefined` if the name would not help: it is
 * minified, generic, or one of `givenAlready`.
 */
export function nameOf(value: unknown, ...givenAlready: string[]): string | undefined {
  const name: unknown = typeof value === 'function' ? value.name : '';
  const isTelling = typeof name === 'string' && name.length > 2;
  return isTelling && ![...givenAlready, 'Child', 'constructor'].includes(name) ? name : undefined;
}
