// Matches a URL against a route's pattern or RegExp, and extracts the params.
import type { RawParams } from '../types/values.js';
import { decode } from './encoding.js';
import { cut, withPath, type Url } from './fragment.js';
import { matchTokens } from './matcher.js';
import type { Pattern } from './pattern.js';
import { own, parseQuery, toList } from './query.js';

export interface Capture {
  /** The URL. If `loose` matched `Posts/` to the pattern `posts`, this is corrected to `posts`. */
  readonly url: Url;
  readonly params: RawParams;
  /**
   * The groups that Backbone's RegExp for the route would capture: still encoded, the query last.
   */
  readonly groups: (string | undefined)[];
}

const decodeValue = (value: string | undefined): string | null => (value ? decode(value) : null);

/**
 * Matches a URL against a pattern, and returns `undefined` if it does not fit. With `loose`, a
 * trailing slash and the letter case of the pattern's literal text are ignored.
 */
export function capture(pattern: Pattern, url: Url, loose: boolean): Capture | undefined {
  const { path } = url;
  return (
    capturePath(pattern, url, path, loose) ??
    (loose
      ? capturePath(pattern, url, path.endsWith('/') ? path.slice(0, -1) : `${path}/`, true)
      : undefined)
  );
}

function capturePath(
  { tokens, names, queryParts, anchored }: Pattern,
  url: Url,
  path: string,
  loose: boolean,
): Capture | undefined {
  const anchor = anchored && url.hash ? `#${url.hash.replace(/[%/?#]/g, encodeURIComponent)}` : '';
  // Include the query (`url.tail`), since a Backbone pattern such as `search?*terms` can match it.
  const subject = path + anchor + url.tail;
  const found = matchTokens(tokens, subject, loose);
  if (!found) return;

  const groups = found.values;
  const params: RawParams = {};
  let count = 0;
  for (const name of names) params[name] = decodeValue(groups[count++]);

  // As in Backbone, the last group is the rest of the query, unless the pattern reads query keys.
  const rest = queryParts.length ? '' : subject.slice(found.end);
  groups[count] = !rest ? undefined : rest === url.tail ? url.search : rest.slice(1);
  for (const { key, mark, name } of queryParts) {
    const values = toList(own(parseQuery(url.search), key)) as (string | null)[];
    params[name] = mark === '*' ? values : (values[0] ?? null);
    if (params[name] === null && !mark) return;
  }
  return {
    url: loose ? withPath(url, found.spelling.slice(0, path.length)) : url,
    params,
    groups,
  };
}

/**
 * Matches a URL against a RegExp, and returns `undefined` if it does not fit. If the RegExp was
 * compiled from a pattern, `names` are the param names for its groups.
 */
export function captureRegExp(
  regExp: RegExp,
  url: Url,
  names?: readonly string[],
): Capture | undefined {
  const run = (subject: string) => {
    regExp.lastIndex = 0;
    return regExp.exec(subject);
  };
  // Backbone tests a RegExp against the decoded fragment in pushState mode, and against the raw one
  // in hash mode. The app's RegExp may be written for either, so try both.
  const found =
    run(url.pathAndQuery) ?? (url.raw === url.pathAndQuery ? null : run(cut(url.raw, '#')[0]));
  if (!found) return;

  const groups = found.slice(1);
  const named =
    names?.map((name, index) => [name, groups[index]] as const) ??
    Object.entries<string | undefined>(found.groups ?? groups);
  const params = Object.fromEntries(named.map(([name, value]) => [name, decodeValue(value)]));
  return { url, params, groups };
}

/**
 * Returns the arguments for a Backbone-style handler function: the decoded params, and then the
 * query string. Like Backbone, it treats the last group as the query, and does not decode that.
 */
export function toArguments({ params, groups }: Capture, pattern: Pattern | undefined): unknown[] {
  const args: unknown[] = [];
  for (let at = 0; at < groups.length - 1; at++) args.push(decodeValue(groups[at]));
  for (const { name } of pattern?.queryParts ?? []) args.push(params[name]);
  if (groups.length) args.push(groups.at(-1) || null);
  return args;
}
