// Converts between fragments (an app's own URLs, such as `posts/7`) and the browser's address, in
// whichever mode `Backbone.history` was started: hash or pushState.
import Backbone from 'backbone';
import {
  confine,
  isSimplePath,
  parseFragment,
  parseUrl,
  simpleUrl,
  shieldAnchor,
  trimFragment,
  type Url,
} from '../url/fragment.js';

/** `Backbone.history`, with the members that its typings leave out. */
export type BackboneHistory = Omit<Backbone.History, 'options'> & {
  location: Location;
  history: Pick<History, 'state' | 'length' | 'pushState' | 'replaceState'> & {
    /**
     * Our in-memory history, for tests, returns a promise that resolves once it has moved or has
     * found no such entry. A browser returns nothing.
     */
    go(steps: number): Promise<void> | undefined;
  };
  options: { trailingSlash?: boolean };
  root: string;
  fragment: string | null | undefined;
  notfound?: () => false;
  _usePushState?: boolean;
  _wantsHashChange?: boolean;
  _updateHash(location: Location, fragment: string, replace: boolean): void;
};

/** The original `Backbone.Router`. An app may later assign our `Router` to `Backbone.Router`. */
export const BackboneRouter = Backbone.Router;

/** Returns `Backbone.history`. Throws if Backbone is older than 1.2.3. */
export function currentHistory(): BackboneHistory {
  const { VERSION } = Backbone as { VERSION?: string };
  if (/^(0\.|1\.[01]\.|1\.2\.[0-2]\b)/.test(VERSION ?? '')) {
    throw new Error(`Backbone ${VERSION} is too old. Upgrade it to 1.2.3 or later.`);
  }
  return Backbone.history as unknown as BackboneHistory;
}

export const isStarted = (): boolean => Backbone.History.started;

/** Whether the fragment is in the path of the address, and not in its hash. */
export function usesPath(backbone: BackboneHistory): boolean {
  return !!backbone._usePushState || backbone._wantsHashChange === false;
}

/**
 * Returns a fragment that is safe to pass to Backbone's `navigate`. A fragment that could leave the
 * root, name another host or be altered by the browser is cleaned; any other is unchanged.
 */
export function toSafeFragment(backbone: BackboneHistory, fragment: string): string {
  if (typeof fragment !== 'string' || isSimplePath(fragment)) return fragment;
  const trimmed = trimFragment(fragment);
  const safe = confine(trimmed, usesPath(backbone));
  return safe === trimmed && fragment.endsWith(safe) ? fragment : `/${safe}`;
}

/** Returns the parsed URL that `navigate(fragment)` leads to. */
export function toUrl(backbone: BackboneHistory, fragment: string | undefined): Url {
  const given = backbone.getFragment(toSafeFragment(backbone, String(fragment || '')));
  return isSimplePath(given) ? simpleUrl(given) : parseUrl(confine(given, usesPath(backbone)));
}

/** Returns the parsed URL in the address bar. Backbone's `getPath` is avoided, as it decodes. */
export function readAddress(backbone: BackboneHistory): Url {
  const hash = backbone.getHash();
  if (!usesPath(backbone)) return parseFragment(hash);
  const rootSegments = backbone.root.split('/').length - 1;
  const path = backbone.location.pathname.split('/').slice(rootSegments).join('/');
  return parseUrl(path.replace(/^\//, '') + backbone.getSearch() + (hash && `#${hash}`));
}

/**
 * Whether `fragment` has the same path and query as the URL in the third argument. `fragment` comes
 * from Backbone, which may have decoded it.
 */
export function isSamePathAndQuery(
  backbone: BackboneHistory,
  fragment: BackboneHistory['fragment'],
  { pathAndQuery }: Url,
): boolean {
  if (fragment === pathAndQuery) return true;
  if (fragment == null || (isSimplePath(fragment) && isSimplePath(pathAndQuery))) return false;
  const decoded = (text: string) => backbone.decodeFragment(text).trimEnd();
  return decoded(parseUrl(fragment).pathAndQuery) === decoded(pathAndQuery);
}

/**
 * Whether the address only looks as if it were under the root. Backbone's own check wrongly accepts
 * `/application` for the root `/app/`.
 */
export function onlyLooksUnderRoot(backbone: BackboneHistory): boolean {
  const { root, location } = backbone;
  if (root === '/') return false;
  const path = `${backbone.decodeFragment(location.pathname)}/`;
  return path.startsWith(root.slice(0, -1)) && !path.startsWith(root);
}

/** Returns the `href` for a URL, for use in a link or in `pushState`. */
export function hrefFor(backbone: BackboneHistory, { raw }: Url): string {
  if (!usesPath(backbone)) return despiteBase(backbone, `#${shieldAnchor(raw)}`);
  const { root, options } = backbone;
  const dropsSlash = !options.trailingSlash && /^($|[?#])/.test(raw);
  return despiteBase(backbone, (dropsSlash ? root.slice(0, -1) || '/' : root) + raw);
}

/**
 * Returns a form of `href` that a `<base>` element cannot send elsewhere. Uses the shortest that
 * works: `#a`, then `/app/#a`, then `https://host/app/#a`.
 */
function despiteBase({ location }: BackboneHistory, href: string): string {
  // Compare with `document.location`, because `window.location` is several times as slow to read.
  const { document } = globalThis as Partial<typeof window>;
  const base = location && location === document?.location && document.baseURI;
  // If the address has `user:password@`, `pushState` requires that part too. `document.URL`
  // includes it, and `location.href` does not.
  if (!base || base === document.URL) return href;
  const meant = new URL(href, document.URL).href;
  const spellings = [href, meant.replace(/^\w+:\/\/[^/]*/, '')];
  return spellings.find((it) => new URL(it, base).href === meant) ?? meant;
}
