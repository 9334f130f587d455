import type { PluginPage } from '../public.js';

type Located = { readonly uriFragment: string };

export const isSamePath = (a: Located, b: Located): boolean =>
  a.uriFragment.split('?')[0] === b.uriFragment.split('?')[0];

/**
 * Whether a navigation leads to another path. Returns `false` for the first page, and if only the
 * query changes, as on each keystroke in a search box.
 */
export function isNewPage({ routeData }: PluginPage): boolean {
  const { from } = routeData.transition;
  return !!from && !isSamePath(from, routeData);
}

/** Decodes a part of a URL. Returns it unchanged if it has a broken escape, such as `100%`. */
export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
