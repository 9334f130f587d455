// Applies rules to the elements of a suspended view (one whose page was left, but stays alive), and
// to the elements that it renders later. A rule stops one kind of element from affecting the page
// on screen.
import { findAll, findShadowRoots, matches, unmasked } from '../../elements.js';

/** A suspended view, as a rule sees it. */
export interface Suspended {
  readonly el: HTMLElement;
  /** The document, or the shadow root that contains the view's outlet. */
  readonly tree: Document | ShadowRoot;
  /** Whether we have moved the view out of its outlet. */
  readonly isAway: boolean;
  /** Whether other code has moved or removed the view since we hid it. */
  readonly isLost: boolean;
  /**
   * Registers `undo` to run when the suspension ends. `isBack` is true if the view is shown again,
   * and false if its route exits.
   */
  onEnd(undo: (isBack: boolean) => void): void;
  /**
   * Moves a hidden view into a shadow root, where it shares no ids, names or styles with the page
   * on screen.
   */
  setAside(): void;
}

export interface Rule {
  readonly selector: string;
  /** Whether the rule also applies inside the shadow roots that the view contains. */
  readonly isDeep?: boolean;
  /**
   * Called with the elements that match `selector`. The same element may be passed more than once.
   */
  apply(elements: Element[], view: Suspended): void;
  /**
   * Listeners by event type. They run in the capture phase, so they get events that do not bubble.
   */
  readonly listeners?: Record<string, (event: Event, view: Suspended) => void>;
}

/** What to observe. `attributeFilter` lists the attributes that the rules' selectors depend on. */
const CHANGES = {
  subtree: true,
  childList: true,
  attributeFilter: ['accesskey', 'form', 'id', 'name', 'open', 'type'],
};

/**
 * Applies `rules` to everything in `root` now, and afterwards to each element that is added or
 * changed. Returns a function that stops it.
 */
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
      // An earlier rule may have moved the view to another tree, so the root node is read each
      // time.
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
