// Helpers for the `links` plugin: they find the link that an event is on, decide whether to leave
// it to the browser, and turn its href into a fragment (a URL as the router takes it).
import type { Router } from '../../router.js';
import { matches, unmasked } from '../elements.js';

export const LINKS = 'a[href], a[*|href], area[href]';

/** Returns the link that an event happened on, including a link in a shadow root or in SVG. */
export function linkOf(event: Event): Element | undefined {
  return event.composedPath().find((node): node is Element => matches(node, LINKS));
}

/**
 * Whether a click is on a checkbox, a radio button or a `<summary>` inside the link. The browser
 * then operates that control, and does not follow the link.
 */
export function isOnControl(event: Event, link: Element): boolean {
  const path = event.composedPath();
  return path
    .slice(0, path.indexOf(link))
    .map((node) => (node instanceof HTMLLabelElement ? node.control : node))
    .some((node) => matches(node, '[type=checkbox], [type=radio], summary'));
}

/**
 * Whether a link or form is left to the browser: it targets another window, is being edited, or has
 * `download`, `data-bypass` or `rel="external"`.
 */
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

/** Returns what `router.href` puts before a fragment: the app's root, or `#` in hash mode. */
export const prefixOf = (router: Router): string =>
  router.href('_page_').split('_page_')[0] as string;

/**
 * Returns the fragment that a link leads to, or `undefined` if the link leads outside the app's
 * origin or root.
 */
export function fragmentOf(
  link: Element,
  prefix: string,
  href = hrefOf(link) ?? '',
): string | undefined {
  const isHashMode = prefix.endsWith('#');
  // By convention, `href="#"` marks a link that is really a button.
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
    // Turn `#/a` into `#a`. Like Backbone, the router never treats `#/a` as the current URL, so a
    // link to the current page would otherwise run its route again.
    return isHere && url.href.includes('#') ? url.hash.replace(/^#\/+(?![#/])/, '#') : undefined;
  }
  const root = new URL(prefix, url).pathname;
  const isInRoot = `${url.pathname}/`.startsWith(root);
  return isInRoot ? `/${url.pathname.slice(root.length)}${url.search}${url.hash}` : undefined;
}
