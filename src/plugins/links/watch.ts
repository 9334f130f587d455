// Reports each link that is in the document, is added to it or changes, in open shadow roots too.
import { findShadowRoots, matches, unmasked } from '../elements.js';
import { LINKS } from './anchors.js';

const CHANGES = { subtree: true, childList: true, attributeFilter: ['href', 'data-exact'] };

/**
 * An element that gains more children than this at once is searched as a whole, not child by child.
 * This applies only if most of its children are new.
 */
const MANY = 20;

export interface Watch {
  /** Reports every link in the document again. */
  scan(): void;
  stop(): void;
}

export function watchLinks(onLinks: (links: ArrayLike<Element>) => void): Watch {
  const search = (root: ParentNode) => {
    onLinks(unmasked(root).querySelectorAll(LINKS));
    for (const shadowRoot of findShadowRoots(root)) {
      observer.observe(shadowRoot, CHANGES);
      onLinks(shadowRoot.querySelectorAll(LINKS));
    }
  };

  const observer = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      const { length } = addedNodes;
      if (type === 'attributes') {
        if (matches(target, 'a, area')) onLinks([target as Element]);
      } else if (length > MANY && length > unmasked(target).childNodes.length / 2) {
        search(target as ParentNode);
      } else {
        for (const node of addedNodes) {
          if (!(node instanceof Element)) continue;
          if (matches(node, LINKS)) onLinks([node]);
          if (node.firstElementChild ?? node.shadowRoot) search(node);
        }
      }
    }
  });
  const stopShadows = onShadowRoot((root) => observer.observe(root, CHANGES));

  return {
    scan() {
      observer.observe(document, CHANGES);
      search(document);
    },
    stop() {
      observer.disconnect();
      stopShadows();
    },
  };
}

/**
 * Calls `listener` with each new open shadow root. It patches `attachShadow`, because no event or
 * mutation record reports one. Returns a function that undoes the patch.
 */
function onShadowRoot(listener: ((root: ShadowRoot) => void) | undefined): () => void {
  const { prototype } = Element;
  const { attachShadow } = prototype;
  const wrapper = (prototype.attachShadow = function (this: Element, options) {
    const root = attachShadow.call(this, options);
    if (this.shadowRoot) listener?.(root);
    return root;
  });
  return () => {
    listener = undefined;
    if (prototype.attachShadow === wrapper) prototype.attachShadow = attachShadow;
  };
}
