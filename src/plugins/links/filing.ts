// An index of the document's links by where they lead, so that a navigation checks only the links
// that might point to the current page. A link's key comes from the text of its href alone. A
// matching key only makes the link a candidate, which the caller still has to check.
import { decode } from '../paths.js';

/**
 * `keysFor` uses at most this many path segments, as the number of keys grows with their square.
 */
const MAX_DEPTH = 12;

/**
 * A simple absolute path, as most hrefs are. It serves as its own key, with no need to parse it.
 */
const PLAIN_PATH = /^(?:\/[\w-]+)+$/;
const ORIGIN = /^https?:\/\/[\w.:-]+(?=\/\w)/;

const pathOf = (segments: string[]): string => `/${segments.join('/')}`;

function read(href: string): { segments: string[]; pairs: string[] } | undefined {
  try {
    const { pathname, searchParams } = new URL(href, 'http://base/');
    const pairs = [...searchParams].map(([key, value]) => `?${key}=${value}`);
    // A router with `queryOnly` has URLs such as `#a=1`, where what parses as a path is the query.
    const segments = pathname.includes('=') ? [] : pathname.split('/').filter(Boolean);
    return { segments: segments.map(decode), pairs };
  } catch {
    return undefined;
  }
}

const fragmentIn = (href: string): string => href.slice(href.indexOf('#') + 1).replace(/^\/+/, '');

/**
 * Returns a link's key: its path as written and its first query pair, so `/posts?a=1&b=2` has the
 * key `/posts?a=1`. A link to an anchor has no key, nor in hash mode has an href without `#`.
 */
export function keyOf(href: string, isHashMode: boolean): string | undefined {
  if (href.includes('#') !== isHashMode) return undefined;
  const target = isHashMode ? `/${fragmentIn(href)}` : href.replace(ORIGIN, '');
  if (PLAIN_PATH.test(target)) return target;
  const parts = read(target);
  return parts && pathOf(parts.segments) + (parts.pairs[0] ?? '');
}

/**
 * Returns every key that a link to `href`, or to a parent section, might have. Links may be
 * relative, so `/posts/7` gives `/`, `/posts`, `/posts/7` and also `/7`.
 */
export function keysFor(href: string, isHashMode: boolean): string[] {
  const { segments = [], pairs = [] } = read(isHashMode ? `/${fragmentIn(href)}` : href) ?? {};
  const paths = ['/', pathOf(segments)];
  for (let end = 1; end <= Math.min(segments.length, MAX_DEPTH); end++) {
    for (let start = 0; start < end; start++) paths.push(pathOf(segments.slice(start, end)));
  }
  return paths.flatMap((path) => [path, ...pairs.map((pair) => path + pair)]);
}

export class LinkIndex {
  private readonly keys = new Map<Element, string>();
  private sweepAt = 0;

  constructor(private readonly onGone: (link: Element) => void) {}

  add(link: Element, key: string | undefined): void {
    if (key === undefined) this.keys.delete(link);
    else this.keys.set(link, key);
  }

  under(wanted: ReadonlySet<string | undefined>): Element[] {
    const found: Element[] = [];
    this.keys.forEach((key, link) => wanted.has(key) && found.push(link));
    return found;
  }

  /**
   * Forgets the links that have left the document. If one returns, the caller calls `add` again.
   */
  sweep(): void {
    this.keys.forEach((_key, link) => {
      if (link.isConnected) return;
      this.keys.delete(link);
      this.onGone(link);
    });
    this.sweepAt = 2 * this.keys.size + 1000;
  }

  /**
   * Sweeps once the index has about doubled in size. On a page that re-renders often, this bounds
   * the index without the cost of searching every removed subtree for links.
   */
  sweepIfGrown(): void {
    if (this.keys.size > this.sweepAt) this.sweep();
  }
}
