import type Backbone from 'backbone';
import { confine, parseUrl, shieldAnchor, type Url } from '../url/fragment.js';

/** `Backbone.history`, with the members that its typings leave out. */
export type BackboneHistory = Backbone.History & {
  location: Location;
  history: Pick<History, 'state' | 'length' | 'pushState' | 'replaceState'> & {
    /** Memory history tells when it has moved, or has found no such entry. Browsers keep silent. */
    go(steps: number): Promise<void> | undefined;
  };
  options?: { trailingSlash?: boolean };
  root?: string;
  fragment?: string | null;
  notfound?: () => false;
  _usePushState?: boolean;
  _wantsHashChange?: boolean;
};

/** Whether the fragment is in the path of the address, and not in its hash. */
export function usesPath(backbone: BackboneHistory): boolean {
  return !!backbone._usePushState || backbone._wantsHashChange === false;
}

/** The URL that a fragment given to `navigate` leads to. */
export function toUrl(backbone: BackboneHistory, fragment: string | undefined): Url {
  return parseUrl(confine(backbone.getFragment(fragment || ''), usesPath(backbone)));
}

/** Reads the address without decoding it, which Backbone's own `getPath` would. */
export function readAddress(backbone: BackboneHistory): Url {
  if (!usesPath(backbone)) return parseUrl(backbone.getFragment());
  const rootSegments = (backbone.root as string).split('/').length - 1;
  const path = backbone.location.pathname.split('/').slice(rootSegments).join('/');
  const anchor = backbone.getHash();
  return parseUrl(path + backbone.getSearch() + (anchor && `#${anchor}`));
}

export function hrefFor(backbone: BackboneHistory, { raw }: Url): string {
  if (!usesPath(backbone)) return `#${shieldAnchor(raw)}`;
  const root = backbone.root as string;
  const { trailingSlash } = backbone.options as { trailingSlash?: boolean };
  const dropsSlash = !trailingSlash && /^($|[?#])/.test(raw);
  return (dropsSlash ? root.slice(0, -1) || '/' : root) + raw;
}
