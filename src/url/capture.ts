import type { RawParams } from '../types/navigation.js';
import { decode } from './encoding.js';
import { cut, type Url } from './fragment.js';
import { Matcher } from './matcher.js';
import type { Pattern } from './pattern.js';
import { own, parseQuery, toList } from './query.js';

/** The values that a pattern finds in a URL. */
export interface Capture {
  readonly params: RawParams;
  /** The arguments for a plain Backbone handler. */
  readonly args: unknown[];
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
  pattern: Pattern,
  url: Url,
  path: string,
  loose: boolean,
): Capture | undefined {
  // Backbone patterns may reach into the query, as `search?*terms` does.
  const search = url.search && url.page.slice(url.path.length);
  const anchor =
    pattern.anchored && url.hash ? `#${url.hash.replace(/[%/?#]/g, encodeURIComponent)}` : '';
  const subject = path + anchor + search;
  const matcher = new Matcher(pattern.tokens, subject, loose);
  if (!matcher.matches()) return;

  const params: RawParams = {};
  const args: unknown[] = [];
  for (const name of pattern.names) {
    args.push((params[name] = decodeValue(matcher.values[args.length])));
  }
  if (!pattern.queryParts.length) {
    const rest = subject.slice(matcher.end);
    args.push((rest === search ? url.search : rest.slice(1)) || null);
    return { params, args };
  }

  const query = parseQuery(url.search);
  for (const { key, mark, name } of pattern.queryParts) {
    const values = toList(own(query, key)) as (string | null)[];
    const value = mark === '*' ? values : (values[0] ?? null);
    if (value === null && !mark) return;
    args.push((params[name] = value));
  }
  return { params, args: [...args, null] };
}

export function captureRegExp(regExp: RegExp, url: Url): Capture | undefined {
  const run = (subject: string) => {
    regExp.lastIndex = 0;
    return regExp.exec(subject);
  };
  // Backbone shows a RegExp the decoded fragment in pushState mode, and the raw one in hash mode.
  const found = run(url.page) ?? (url.raw === url.page ? null : run(cut(url.raw, '#')[0]));
  if (!found) return;

  const groups = found.slice(1);
  const named = Object.entries<string | undefined>(found.groups ?? groups);
  return {
    params: Object.fromEntries(named.map(([name, value]) => [name, decodeValue(value)])),
    // Backbone takes the last group for the query, and does not decode it.
    args: groups.map((value, index) =>
      index < groups.length - 1 ? decodeValue(value) : value || null,
    ),
  };
}
