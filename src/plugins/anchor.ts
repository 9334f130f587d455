// Finds the part of a page that an anchor names.
import { closest, unmasked } from './elements.js';

/** Marks a suspended view that is in the document but out of sight. */
export const STOWED = 'data-vagus-hidden';

export const isStowed = (element: Element): boolean => !!closest(element, `[${STOWED}]`);

export const hasBox = (element: Element): boolean => !!unmasked(element).getClientRects().length;

/** The first that is on screen. A suspended page may have the same anchors and panes. */
export function findInSight(selector: string): HTMLElement | undefined {
  const all = [...document.querySelectorAll<HTMLElement>(selector)];
  const elements = all.filter((it) => !isStowed(it));
  const isAlone = elements.length < 2;
  return (
    elements.find((it) => !closest(it, '[inert]') && (isAlone || hasBox(it))) ??
    elements.find((it) => !closest(it, '[inert][hidden]'))
  );
}

/** The anchor as the address has it, if that is another spelling of `hash`. */
function asWritten(hash: string): string {
  const written = location.hash.slice(location.hash.lastIndexOf('#') + 1);
  try {
    return decodeURIComponent(written) === hash ? written : hash;
  } catch {
    return hash;
  }
}

/** As HTML says: by id and then by the name of an `<a>`, as written and then decoded, and `top`. */
export function findAnchor(hash: string): HTMLElement | undefined {
  if (!hash) return undefined;
  for (const name of new Set([asWritten(hash), hash])) {
    const text = `"${name.replace(/["\\\n\r\f]/g, (it) => `\\${it.charCodeAt(0).toString(16)} `)}"`;
    const element = findInSight(`[id=${text}]`) ?? findInSight(`a[name=${text}]`);
    if (element) return element;
  }
  return hash.toLowerCase() === 'top' ? document.documentElement : undefined;
}

/** Finds an anchor, and opens what it is folded away in, as a browser does on a load. */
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
