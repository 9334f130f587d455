// Reads the values out of a URL that a pattern or a RegExp matches.
import type { RawParams } from '../types/values.js';
import { decode } from './encoding.js';
import { cut, withPath, type Url } from './fragment.js';
import { matchTokens } from './matcher.js';
import type { Pattern } from './pattern.js';
import { own, parseQuery, toList } from './query.js';

export interface Capture {
  /** The URL, spelt as the pattern spells it. */
  readonly url: Url;
  readonly params: RawParams;
  /** As Backbone's RegExp would give them: still encoded, with the query last. */
  readonly groups: (string | undefined)[];
}

const decodeValue = (value: string | undefined): string | null => (value ? decode(value) : null);

/** With `loose`, a trailing slash and the letter case of literals do not count. */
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
  // Backbone patterns may reach into the query, as `search?*terms` does.
  const subject = path + anchor + url.tail;
  const found = matchTokens(tokens, subject, loose);
  if (!found) return;

  const groups = found.values;
  const params: RawParams = {};
  let count = 0;
  for (const name of names) params[name] = decodeValue(groups[count++]);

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

/** `names` are those of the groups, if the RegExp was made from a pattern. */
export function captureRegExp(
  regExp: RegExp,
  url: Url,
  names?: readonly string[],
): Capture | undefined {
  const run = (subject: string) => {
    regExp.lastIndex = 0;
    return regExp.exec(subject);
  };
  // Backbone shows a RegExp the decoded fragment in pushState mode, and the raw one in hash mode.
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

/** The arguments for a plain handler. Backbone takes the last group for the query, and does not decode it. */
export function toArguments({ params, groups }: Capture, pattern: Pattern | undefined): unknown[] {
  const args: unknown[] = [];
  for (let at = 0; at < groups.length - 1; at++) args.push(decodeValue(groups[at]));
  for (const { name } of pattern?.queryParts ?? []) args.push(params[name]);
  if (groups.length) args.push(groups.at(-1) || null);
  return args;
}
