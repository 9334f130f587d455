// Applies rules to the elements of a suspended view, and to those that it draws later.
import { findAll, findShadowRoots, matches, unmasked } from '../../elements.js';

/** What a rule may do with the view that it applies to. */
export interface Suspended {
  readonly el: HTMLElement;
  /** The document, or the shadow root that has the view's outlet. */
  readonly tree: Document | ShadowRoot;
  /** Whether it is out of its outlet, by our doing. */
  readonly isAway: boolean;
  /** Whether other code has taken it from where we put it. */
  readonly isLost: boolean;
  /** `undo` is called when the suspension ends. `isBack` is false if the route exits. */
  onEnd(undo: (isBack: boolean) => void): void;
  /** Moves a hidden view to where it shares nothing with the page on screen. */
  setAside(): void;
}

export interface Rule {
  readonly selector: string;
  /** Whether it applies within the shadow roots of the view too. */
  readonly isDeep?: boolean;
  /** Gets the elements that match the selector. It may get one more than once. */
  apply(elements: Element[], view: Suspended): void;
  /** For events that do not bubble. */
  readonly listeners?: Record<string, (event: Event, view: Suspended) => void>;
}

/** The attributes are those that the selectors of the rules depend on. */
const CHANGES = {
  subtree: true,
  childList: true,
  attributeFilter: ['accesskey', 'form', 'id', 'name', 'open', 'type'],
};

/** Looks through all of `root` once, and after that only at what changes. Returns a function that stops it. */
export function enforce(rules: readonly Rule[], view: Suspended, root: Element): () => void {
  const anyRule = rules.map(({ selector }) => selector).join();
  const controller = new AbortController();
  const watched = new WeakSet<Node>();

  const watch = (tree: Element | ShadowRoot) => {
    if (watched.has(tree)) return;
    watched.add(tree);
    observer.observe(tree, CHANGES);
    for (const [type, listener] of rules.flatMap((it) => Object.entries(it.listeners ?? {}))) {
      const options = { capture: true, signal: controller.signal };
      unmasked(tree).addEventListener(type, (event) => listener(event, view), options);
    }
  };

  const search = (part: Element): Element[] => {
    const shadowRoots = findShadowRoots(part);
    shadowRoots.forEach(watch);
    return [part, ...shadowRoots].flatMap((it) => findAll(it, anyRule));
  };

  const applyTo = (elements: Element[]) => {
    for (const rule of rules) {
      // A rule may have moved the view, so this is read for each.
      const tree = unmasked(root).getRootNode();
      const due = elements.filter(
        (it) => matches(it, rule.selector) && (rule.isDeep ?? unmasked(it).getRootNode() === tree),
      );
      if (due.length) rule.apply(due, view);
    }
  };

  const observer = new MutationObserver((records) => {
    const changed = records.flatMap(({ type, target, addedNodes }) =>
      type === 'attributes'
        ? (target as Element)
        : [...addedNodes].filter((it) => it instanceof Element).flatMap(search),
    );
    applyTo(changed);
  });

  watch(root);
  applyTo(search(root));
  return () => {
    observer.disconnect();
    controller.abort();
  };
}
