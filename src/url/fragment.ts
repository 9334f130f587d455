import { canonical, decode, protect } from './encoding.js';

export const MAX_LENGTH = 65_536;

/** An escaped space counts as one character, so that escaping a URL does not take it over the limit. */
export function isTooLong(fragment: string): boolean {
  const excess = fragment.length - MAX_LENGTH;
  if (excess <= 0 || excess > 2 * MAX_LENGTH) return excess > 0;
  return fragment.replaceAll('%20', ' ').length > MAX_LENGTH;
}

/** A fragment, taken apart. */
export interface Url {
  /** As written, anchor included. */
  readonly raw: string;
  /** Path and query in canonical spelling: what identifies a page. */
  readonly pathAndQuery: string;
  /** `page` without the query. */
  readonly path: string;
  /** What follows `path`, in canonical spelling. Unlike `page`, it keeps a `?` with nothing after it. */
  readonly tail: string;
  /** The query as written, without its `?`. */
  readonly search: string;
  /** The anchor, decoded and without its `#`. */
  readonly hash: string;
}

/** Anything but the characters that are spelt the same everywhere and end no part of a URL. */
const NEEDS_CARE = /[^\w/.=-]/;

const PLAIN_PATH = /^\w[\w/-]*$/;

/** Whether a fragment is just a path that is safe and has only one spelling, as most are. */
export const isPlain = (fragment: string): boolean => PLAIN_PATH.test(fragment);

export function plainUrl(raw: string): Url {
  return { raw, pathAndQuery: raw, path: raw, tail: '', search: '', hash: '' };
}

const DOT_SEGMENT = /^(?:[^?#]*\/)?(?:\.|%2e){1,2}(?:[/?#]|$)/i;

/** Splits text at the first `separator`. The second part is missing if there is none. */
export function cut(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + separator.length)];
}

/** Drops what Backbone drops: one leading `#` or `/`, and trailing space. */
export function trimFragment(fragment: string): string {
  return (fragment[0] === '/' || fragment[0] === '#' ? fragment.slice(1) : fragment).trimEnd();
}

export function parseUrl(raw: string): Url {
  if (isTooLong(raw) || !NEEDS_CARE.test(raw)) return plainUrl(raw);
  const [written, anchor = ''] = cut(raw, '#');
  const search = cut(written, '?')[1] ?? '';
  const spelt = canonical(written);
  const [path] = cut(spelt, '?');
  const tail = spelt.slice(path.length);
  return { raw, pathAndQuery: search ? spelt : path, path, tail, search, hash: decode(anchor) };
}

/** Takes apart a fragment as an app writes it, perhaps with a leading `#` or `/`. */
export const parseFragment = (fragment: string): Url => parseUrl(trimFragment(fragment));

/** The same query and anchor, after another path. */
export const withPath = ({ raw }: Url, path: string): Url =>
  parseUrl(raw.replace(/^[^?#]*/, () => path));

/**
 * Undoes what typing and mail clients do to a path: a doubled slash, an escaped `#`, and the
 * punctuation of the sentence around it. Gives nothing if there is none of that.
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

/** Makes a fragment safe to append to a root: it can neither climb out of it nor name a host. */
export function confine(fragment: string, resolveDots: boolean): string {
  if (isPlain(fragment)) return fragment;
  let safe = protect(fragment);
  if (resolveDots && DOT_SEGMENT.test(safe)) {
    const root = 'http://root/';
    safe = new URL(root + safe).href.slice(root.length);
  }
  return safe.replace(/^\/+/, '');
}

/** Keeps a bare anchor from being read as Backbone's optional leading `#`. */
export function shieldAnchor(fragment: string): string {
  return fragment[0] === '#' ? `/${fragment}` : fragment;
}
