// Parses and sanitises fragments. A fragment is Backbone's word for an app's own URL: what follows
// the root or the `#`, such as `posts/7?tab=all#top`. Its own `#top` part is called the anchor.
import { canonical, decode, protect } from './encoding.js';

export const MAX_LENGTH = 65_536;

/**
 * Whether a fragment is longer than `MAX_LENGTH`. `%20` counts as one character, so that escaping
 * the spaces of a URL does not push it over the limit.
 */
export function isTooLong(fragment: string): boolean {
  const excess = fragment.length - MAX_LENGTH;
  if (excess <= 0 || excess > 2 * MAX_LENGTH) return excess > 0;
  return fragment.replaceAll('%20', ' ').length > MAX_LENGTH;
}

/** A parsed fragment. */
export interface Url {
  /** The whole fragment as written, including the anchor. */
  readonly raw: string;
  /** The path and query, with escapes normalised by `canonical`. This identifies a page. */
  readonly pathAndQuery: string;
  /** `pathAndQuery` without the query. */
  readonly path: string;
  /**
   * The normalised query with its `?`. For `posts?` it is `?`, whereas `pathAndQuery` is `posts`.
   */
  readonly tail: string;
  /** The query as written, without its `?`. */
  readonly search: string;
  /** The anchor, decoded and without its `#`. */
  readonly hash: string;
}

/**
 * Finds a character that may need normalising, or may start a query or an anchor. A fragment
 * without one needs no parsing.
 */
const NEEDS_CARE = /[^\w/.=-]/;

const PLAIN_PATH = /^\w[\w/-]*$/;

/**
 * Whether a fragment is a simple path such as `posts/7`, which needs no escaping, parsing or
 * sanitising. Most are, so callers use this as a fast path.
 */
export const isSimplePath = (fragment: string): boolean => PLAIN_PATH.test(fragment);

export function simpleUrl(raw: string): Url {
  return { raw, pathAndQuery: raw, path: raw, tail: '', search: '', hash: '' };
}

const DOT_SEGMENT = /^(?:[^?#]*\/)?(?:\.|%2e){1,2}(?:[/?#]|$)/i;

/** Splits text at the first `separator`. The second part is missing if there is none. */
export function cut(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

/** Removes one leading `#` or `/`, and trailing whitespace, as Backbone's `getFragment` does. */
export function trimFragment(fragment: string): string {
  return (fragment[0] === '/' || fragment[0] === '#' ? fragment.slice(1) : fragment).trimEnd();
}

export function parseUrl(raw: string): Url {
  if (isTooLong(raw) || !NEEDS_CARE.test(raw)) return simpleUrl(raw);
  const [written, anchor = ''] = cut(raw, '#');
  const search = cut(written, '?')[1] ?? '';
  const spelt = canonical(written);
  const [path] = cut(spelt, '?');
  const tail = spelt.slice(path.length);
  return { raw, pathAndQuery: search ? spelt : path, path, tail, search, hash: decode(anchor) };
}

/** Parses a fragment as an app writes it, which may be with a leading `#` or `/`. */
export const parseFragment = (fragment: string): Url => parseUrl(trimFragment(fragment));

/** Returns the URL with another path, and the same query and anchor. */
export const withPath = ({ raw }: Url, path: string): Url =>
  parseUrl(raw.replace(/^[^?#]*/, () => path));

/**
 * Repairs what typing and mail clients do to a path: a doubled slash, a `#` escaped as `%23`, and
 * trailing punctuation from the sentence around the link. Returns `undefined` if nothing is wrong.
 */
export function tidyUrl(url: Url): Url | undefined {
  const [written, anchor] = cut(
    url.path.replace(/([.,;:!>'" )\]\u2019\u201d]|%20){1,4}$/, ''),
    '%23',
  );
  const path = written.replace(/(^|\/)\/+/g, '$1');
  if (path === url.path) return undefined;
  return parseUrl(withPath(url, path).raw + (anchor && !url.hash ? `#${anchor}` : ''));
}

export const sameUrl = (a: Url, b: Url): boolean =>
  a.pathAndQuery === b.pathAndQuery && a.hash === b.hash;

/**
 * Makes a fragment safe to append to the app's root. Leading slashes are removed, so that it cannot
 * name another host. With `resolveDots`, `..` segments are resolved, so that it stays in the root.
 */
export function confine(fragment: string, resolveDots: boolean): string {
  if (isSimplePath(fragment)) return fragment;
  let safe = protect(fragment);
  if (resolveDots && DOT_SEGMENT.test(safe)) {
    const root = 'http://root/';
    safe = new URL(root + safe).href.slice(root.length);
  }
  return safe.replace(/^\/+/, '');
}

/**
 * Turns a fragment that is only an anchor, `#top`, into `/#top`. Backbone strips a leading `#`, and
 * would otherwise read `top` as the path.
 */
export function shieldAnchor(fragment: string): string {
  return fragment[0] === '#' ? `/${fragment}` : fragment;
}
