// A plain handler (a route that is a function) may render long after it has returned. This watches
// the document, to tell that handler's content from the old page's.
import { listenOnWindow } from '../dom.js';
import { contains } from '../elements.js';
import { findVisible, isVisible } from './visibility.js';

/**
 * How long to watch, in milliseconds. Later changes do not count as the new page. This outlasts the
 * 10 seconds for which the `requests` plugin waits for a page.
 */
const PATIENCE = 15_000;

export const HEADINGS = 'h1, h2';

/** Records what is rendered from now on. Create it just before the old page is removed. */
export class Drawing {
  /** Whether the user has typed or clicked while we watched. If so, the focus must not be moved. */
  hasUserActed = false;
  private readonly oldTitle = document.title;
  private readonly oldHeadings = new Map<Element, string | null>();
  /** The nodes that have been added, or whose text has changed. */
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

  /** `ours` is the plugin's live region. Changes inside it are ignored. */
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

  /** Calls `listener` now, and after each change of the document until `stop()`. */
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

  /** Whether anything has been rendered inside `content`, or `content` itself is new. */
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
