// Finds the element that a URL's anchor names. Hidden pages, which plugins such as `keep` leave in
// the document, are skipped.
import { closest, unmasked } from './elements.js';
import { decode } from './paths.js';

/** The attribute that marks the view of a hidden page while it is still in the document. */
export const STOWED = 'data-vagus-hidden';

export const isStowed = (element: Element): boolean => !!closest(element, `[${STOWED}]`);

export const hasBox = (element: Element): boolean => !!unmasked(element).getClientRects().length;

/** Escapes a name for a selector. `CSS.escape` is missing in jsdom, where apps run their tests. */
export const escapeName = (name: string): string =>
  name.replace(/^[\d-]|[^\w\x80-\uffff-]/g, (it) => `\\${it.charCodeAt(0).toString(16)} `);

/**
 * Returns the first match for `selector`, preferring one that is rendered and not inert. It skips
 * hidden pages, which may have the same ids and scrolling elements.
 */
export function findInSight(selector: string): HTMLElement | undefined {
  const all = [...document.querySelectorAll<HTMLElement>(selector)];
  const elements = all.filter((it) => !isStowed(it));
  const isAlone = elements.length < 2;
  return (
    elements.find((it) => !closest(it, '[inert]') && (isAlone || hasBox(it))) ??
    elements.find((it) => !closest(it, '[inert][hidden]'))
  );
}

/** Returns `hash` as the address bar encodes it, or unchanged if the URL has another anchor. */
function asWritten(hash: string): string {
  const written = location.hash.slice(location.hash.lastIndexOf('#') + 1);
  return decode(written) === hash ? written : hash;
}

/**
 * Finds an anchor's element by the HTML standard's rules: by id and then by the `name` of an `<a>`,
 * first as written and then decoded. Failing that, `top` means the whole document.
 */
export function findAnchor(hash: string): HTMLElement | undefined {
  if (!hash) return undefined;
  for (const name of new Set([asWritten(hash), hash])) {
    const text = `"${escapeName(name)}"`;
    const element = findInSight(`[id=${text}]`) ?? findInSight(`a[name=${text}]`);
    if (element) return element;
  }
  return hash.toLowerCase() === 'top' ? document.documentElement : undefined;
}

/**
 * Returns an anchor's element, after opening any `<details>` or `hidden="until-found"` element
 * around it, as a browser does on a page load.
 */
export function revealAnchor(hash: string): HTMLElement | undefined {
  const anchor = findAnchor(hash);
  for (
    let next: HTMLElement | null | undefined = anchor;
    next;
    next = unmasked(next).parentElement
  ) {
    const inner = unmasked(next);
    const outer = inner.parentElement;
    if (outer instanceof HTMLDetailsElement && inner.localName !== 'summary') outer.open = true;
    if (inner.getAttribute('hidden') !== 'until-found') continue;
    inner.dispatchEvent(new Event('beforematch', { bubbles: true }));
    inner.removeAttribute('hidden');
  }
  return anchor;
}
