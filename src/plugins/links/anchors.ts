import type { Router } from '../../router.js';
import { matches, unmasked } from '../elements.js';

export const LINKS = 'a[href], a[*|href], area[href]';

/** The link that an event is on, be it in a shadow root or in SVG. */
export function linkOf(event: Event): Element | undefined {
  return event.composedPath().find((node): node is Element => matches(node, LINKS));
}

/** Whether a click is on something within a link that acts by itself, so that the browser does not follow the link. */
export function isOnControl(event: Event, link: Element): boolean {
  const path = event.composedPath();
  return path
    .slice(0, path.indexOf(link))
    .map((node) => (node instanceof HTMLLabelElement ? node.control : node))
    .some((node) => matches(node, '[type=checkbox], [type=radio], summary'));
}

/** Whether the author of a link has asked for the browser's own behaviour. */
export function isForBrowser(link: Element, ownTarget = link.getAttribute('target')): boolean {
  const target = ownTarget ?? document.querySelector('base[target]')?.getAttribute('target');
  return (
    (!!target && target !== '_self') ||
    matches(link, '[download], [data-bypass], [rel~="external" i]') ||
    !!(unmasked(link) as Partial<HTMLElement>).isContentEditable
  );
}

export const hrefOf = (link: Element): string | undefined =>
  link.getAttribute('href') ?? (link as Partial<SVGAElement>).href?.baseVal;

/** What the router puts before a fragment: the root, or a `#`. */
export const prefixOf = (router: Router): string =>
  router.href('_page_').split('_page_')[0] as string;

/** The fragment that a link leads to, if it stays within the app's origin and root. */
export function fragmentOf(
  link: Element,
  prefix: string,
  href = hrefOf(link) ?? '',
): string | undefined {
  const isHashMode = prefix.endsWith('#');
  // `#` is the customary href of a link that is really a button.
  if (href === '#' && !isHashMode) return undefined;
  let url: URL;
  try {
    url = new URL(href, unmasked(link).baseURI);
  } catch {
    return undefined;
  }
  if (url.protocol !== location.protocol || url.host !== location.host) return undefined;

  if (isHashMode) {
    const isHere = url.pathname === location.pathname && url.search === location.search;
    // Given `#/a`, the router would run the current page again, as Backbone does.
    return isHere && url.href.includes('#') ? url.hash.replace(/^#\/+(?![#/])/, '#') : undefined;
  }
  const root = new URL(prefix, url).pathname;
  const isInRoot = `${url.pathname}/`.startsWith(root);
  return isInRoot ? `/${url.pathname.slice(root.length)}${url.search}${url.hash}` : undefined;
}
