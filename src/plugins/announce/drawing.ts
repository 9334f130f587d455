// A plain handler may draw long after it has returned. This tells its page from the one that was left.
import { listenOnWindow } from '../dom.js';
import { contains } from '../elements.js';
import { findVisible, isVisible } from './visibility.js';

/** What is drawn later is not taken for the new page. It outlasts the wait of `requests`. In milliseconds. */
const PATIENCE = 15_000;

export const HEADINGS = 'h1, h2';

/** Make it just before the old page goes. */
export class Drawing {
  /** Once the user types or clicks, the focus is theirs. */
  hasUserActed = false;
  private readonly oldTitle = document.title;
  private readonly oldHeadings = new Map<Element, string | null>();
  /** The elements that have got new content. */
  private readonly filled = new Set<Node>();
  private onChange: (() => void) | undefined;
  private timer = setTimeout(() => this.stop(), PATIENCE);
  private readonly observer = new MutationObserver((records) => {
    this.note(records);
    this.onChange?.();
  });
  private readonly stopEvents = listenOnWindow(
    { keydown: () => (this.hasUserActed = true), pointerdown: () => (this.hasUserActed = true) },
    { capture: true },
  );

  /** What happens in `ours` is not the page's doing. */
  constructor(private readonly ours: Element) {
    for (const heading of document.querySelectorAll(HEADINGS)) {
      if (isVisible(heading)) this.oldHeadings.set(heading, heading.textContent);
    }
    const attributeFilter = ['class', 'style', 'hidden'];
    this.observer.observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter,
    });
  }

  /** Calls the listener now, and after each change of the document until `stop`. */
  follow(listener: () => void): void {
    this.note(this.observer.takeRecords());
    this.onChange = listener;
    listener();
  }

  findNewHeading(content: Element): HTMLElement | undefined {
    return findVisible(content, HEADINGS, (it) => this.oldHeadings.get(it) !== it.textContent);
  }

  get newTitle(): string | undefined {
    return document.title === this.oldTitle ? undefined : document.title;
  }

  hasFilled(content: Element): boolean {
    return [...this.filled].some((node) => contains(content, node) || contains(node, content));
  }

  stop(): void {
    this.observer.disconnect();
    this.stopEvents();
    clearTimeout(this.timer);
    this.oldHeadings.clear();
    this.filled.clear();
  }

  private note(records: MutationRecord[]): void {
    for (const { type, target, addedNodes } of records) {
      if (this.ours.contains(target)) continue;
      if (type === 'characterData') this.filled.add(target);
      for (const node of addedNodes) if (node !== this.ours) this.filled.add(node);
    }
  }
}
