import type { Router } from '../../router.js';
import { fragmentOf, LINKS } from './anchors.js';

/** Keeps `aria-current="page"` on the links to the current page, also on those that are added later. */
export function markCurrentLinks(router: Router): { update: () => void; stop: () => void } {
  const marked = new Set<Element>();

  const isCurrent = (link: Element) => {
    const fragment = fragmentOf(link, router);
    // A link to an anchor points at a part of the page.
    return (
      fragment !== undefined &&
      !fragment.includes('#', 1) &&
      router.isActive(fragment, { exact: true })
    );
  };
  const unmark = (link: Element) => {
    link.removeAttribute('aria-current');
    marked.delete(link);
  };
  const markWithin = (root: Element | Document | ShadowRoot) => {
    for (const element of [root, ...root.querySelectorAll('*')]) {
      if (!(element instanceof Element)) continue;
      if (element.shadowRoot) markWithin(element.shadowRoot);
      // An `aria-current` that the app has set is the app's.
      if (element.matches(LINKS) && !element.hasAttribute('aria-current') && isCurrent(element)) {
        element.setAttribute('aria-current', 'page');
        marked.add(element);
      }
    }
  };
  const unmarkStale = () => {
    for (const link of marked) if (!link.isConnected || !isCurrent(link)) unmark(link);
  };

  const observer = new MutationObserver((records) => {
    unmarkStale();
    for (const { type, target, addedNodes } of records) {
      for (const node of type === 'attributes' ? [target] : addedNodes) {
        if (node instanceof Element) markWithin(node);
      }
    }
  });
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ['href'] });

  return {
    update() {
      unmarkStale();
      markWithin(document);
    },
    stop() {
      observer.disconnect();
      marked.forEach(unmark);
    },
  };
}
