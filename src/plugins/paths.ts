import type { PluginPage } from '../public.js';

type Located = { readonly uriFragment: string };

export const isSamePath = (a: Located, b: Located): boolean =>
  a.uriFragment.split('?')[0] === b.uriFragment.split('?')[0];

/** False for the first load, and when only the query changes, as it does with each key in a search box. */
export function isNewPage({ routeData }: PluginPage): boolean {
  const { from } = routeData.transition;
  return !!from && !isSamePath(from, routeData);
}
