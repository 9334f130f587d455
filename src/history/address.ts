// Translates between fragments and the address bar, in whichever mode Backbone was started.
import Backbone from 'backbone';
import {
  confine,
  isPlain,
  parseFragment,
  parseUrl,
  plainUrl,
  shieldAnchor,
  trimFragment,
  type Url,
} from '../url/fragment.js';

/** `Backbone.history`, with the members that its typings leave out. */
export type BackboneHistory = Omit<Backbone.History, 'options'> & {
  location: Location;
  history: Pick<History, 'state' | 'length' | 'pushState' | 'replaceState'> & {
    /** Memory history tells when it has moved, or has found no such entry. Browsers keep silent. */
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

/** As it was when we were loaded. An app may put our `Router` in its place afterwards. */
export const BackboneRouter = Backbone.Router;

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

/** What Backbone may be given in place of a fragment: the same one, unless that is not safe. */
export function defuse(backbone: BackboneHistory, fragment: string): string {
  if (typeof fragment !== 'string' || isPlain(fragment)) return fragment;
  const trimmed = trimFragment(fragment);
  const safe = confine(trimmed, usesPath(backbone));
  return safe === trimmed && fragment.endsWith(safe) ? fragment : `/${safe}`;
}

/** The URL that a fragment given to `navigate` leads to. */
export function toUrl(backbone: BackboneHistory, fragment: string | undefined): Url {
  const given = backbone.getFragment(defuse(backbone, String(fragment || '')));
  return isPlain(given) ? plainUrl(given) : parseUrl(confine(given, usesPath(backbone)));
}

/** Reads the address without decoding it, which Backbone's own `getPath` would. */
export function readAddress(backbone: BackboneHistory): Url {
  const hash = backbone.getHash();
  if (!usesPath(backbone)) return parseFragment(hash);
  const rootSegments = backbone.root.split('/').length - 1;
  const path = backbone.location.pathname.split('/').slice(rootSegments).join('/');
  return parseUrl(path.replace(/^\//, '') + backbone.getSearch() + (hash && `#${hash}`));
}

/** Whether one of Backbone's fragments, which it may have decoded, stands for the page of `url`. */
export function spells(
  backbone: BackboneHistory,
  fragment: BackboneHistory['fragment'],
  { pathAndQuery }: Url,
): boolean {
  if (fragment === pathAndQuery) return true;
  if (fragment == null || (isPlain(fragment) && isPlain(pathAndQuery))) return false;
  const decoded = (text: string) => backbone.decodeFragment(text).trimEnd();
  return decoded(parseUrl(fragment).pathAndQuery) === decoded(pathAndQuery);
}

/** Backbone takes `/application` to be under the root `/app/`. */
export function isBesideRoot(backbone: BackboneHistory): boolean {
  const { root, location } = backbone;
  if (root === '/') return false;
  const path = `${backbone.decodeFragment(location.pathname)}/`;
  return path.startsWith(root.slice(0, -1)) && !path.startsWith(root);
}

export function hrefFor(backbone: BackboneHistory, { raw }: Url): string {
  if (!usesPath(backbone)) return despiteBase(backbone, `#${shieldAnchor(raw)}`);
  const { root, options } = backbone;
  const dropsSlash = !options.trailingSlash && /^($|[?#])/.test(raw);
  return despiteBase(backbone, (dropsSlash ? root.slice(0, -1) || '/' : root) + raw);
}

/** The shortest spelling of `href` that a `<base>` does not lead elsewhere. */
function despiteBase({ location }: BackboneHistory, href: string): string {
  // `window.location` is several times as slow to read.
  const { document } = globalThis as Partial<typeof window>;
  const base = location && location === document?.location && document.baseURI;
  // Unlike `location.href`, `document.URL` has the name and password that `pushState` insists on.
  if (!base || base === document.URL) return href;
  const meant = new URL(href, document.URL).href;
  const spellings = [href, meant.replace(/^\w+:\/\/[^/]*/, '')];
  return spellings.find((it) => new URL(it, base).href === meant) ?? meant;
}
