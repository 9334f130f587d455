// `startMemoryHistory`, for tests: runs `Backbone.history` on a fake `location` and `history`, so
// that no browser is needed.
import Backbone, { type HistoryOptions } from 'backbone';
import { currentHistory } from './address.js';
import { ignore, wrap, type Method } from './wrap.js';

export interface MemoryHistoryOptions extends HistoryOptions {
  /** The address to start at, such as `/posts/1`. The default is the root. */
  url?: string;
  trailingSlash?: boolean;
}

export interface MemoryHistory {
  /** The address of every entry, oldest first, without the origin. */
  readonly entries: string[];
  /** The position of the current entry in `entries`. */
  readonly index: number;
  /** Stops `Backbone.history`, and restores its original `location` and `history`. */
  stop(): void;
}

const ORIGIN = 'http://localhost';

/** Matches a path that `new URL` would leave unchanged, so that parsing can be skipped. */
const SIMPLE_PATH = /^(?:\/[\w-]+)+$/;

type Address = Pick<URL, 'href' | 'pathname' | 'search' | 'hash'>;

interface StackEntry {
  address: Address;
  state: unknown;
}

/** A fake of both `window.location` and `window.history`. Their member names do not overlap. */
class MemoryBrowser {
  readonly stack: StackEntry[];
  index = 0;
  private readonly listeners = new Set<() => void>();
  private readonly checkUrl: (isHashWrite: boolean) => void;

  constructor(url: string, checkUrl: MemoryBrowser['checkUrl']) {
    this.stack = [{ address: new URL(url, ORIGIN), state: null }];
    this.checkUrl = checkUrl;
  }

  private get current(): StackEntry {
    return this.stack[this.index] as StackEntry;
  }

  get href(): string {
    return this.current.address.href;
  }

  get pathname(): string {
    return this.current.address.pathname;
  }

  get search(): string {
    return this.current.address.search;
  }

  get hash(): string {
    return this.current.address.hash;
  }

  set hash(hash: string) {
    const url = hash.replace(/^#?/, '#');
    if (this.resolve(url).href === this.href) return;
    this.pushState(null, '', url);
    this.announceMove(true);
  }

  replace(url: string): void {
    const withoutHash = this.href.split('#')[0];
    this.replaceState(null, '', url);
    // Only a change of hash fires events. For any other URL, a browser would load a new document.
    if (this.href.startsWith(`${withoutHash}#`)) this.announceMove(true);
  }

  /**
   * Does nothing: a real reload would load a new document, and fire no history event in this one.
   */
  reload = ignore;

  get state(): unknown {
    return this.current.state;
  }

  get length(): number {
    return this.stack.length;
  }

  pushState(state: unknown, _title: string, url?: string): void {
    const address = this.resolve(url);
    this.stack.length = ++this.index;
    this.stack.push({ address, state });
  }

  replaceState(state: unknown, _title: string, url?: string): void {
    this.stack[this.index] = { address: this.resolve(url), state };
  }

  /**
   * Moves asynchronously, as a browser does. Unlike a browser, it returns a promise, which resolves
   * once it has moved or has found no such entry.
   */
  go(steps: number): Promise<void> {
    queueMicrotask(() => {
      if (!this.stack[this.index + steps]) return;
      this.index += steps;
      this.announceMove(false);
    });
    return Promise.resolve();
  }

  back(): void {
    void this.go(-1);
  }

  forward(): void {
    void this.go(1);
  }

  /** With memory history, the router adds its `popstate` listener here instead of on `window`. */
  addEventListener(_type: string, listener: () => void): void {
    this.listeners.add(listener);
  }

  removeEventListener(_type: string, listener: () => void): void {
    this.listeners.delete(listener);
  }

  private announceMove(isHashWrite: boolean): void {
    for (const listener of this.listeners) listener();
    this.checkUrl(isHashWrite);
  }

  private resolve(url: string | undefined): Address {
    if (url === undefined) return this.current.address;
    return SIMPLE_PATH.test(url)
      ? { href: ORIGIN + url, pathname: url, search: '', hash: '' }
      : new URL(url, this.href);
  }
}

/**
 * Runs `work` with a temporary `window` and `document` where they are missing, as in plain Node.
 * Backbone's `start` and `stop` use both.
 */
function withBrowserGlobals(work: () => void): void {
  const fakeGlobals = {
    window: { onhashchange: null, addEventListener: ignore, removeEventListener: ignore },
    document: {},
  };
  const missing = Object.entries(fakeGlobals).filter(([name]) => !(name in globalThis));
  Object.assign(globalThis, Object.fromEntries(missing));
  try {
    work();
  } finally {
    for (const [name] of missing) Reflect.deleteProperty(globalThis, name);
  }
}

/**
 * Calls Backbone's `navigate` with a fake `document`, because it reads `document.title`. The fake
 * removes itself when first read, so that no route sees it.
 */
function navigateWithoutDocument(navigate: Method, ...args: unknown[]): unknown {
  const remove = () => Reflect.deleteProperty(globalThis, 'document');
  Object.defineProperty(globalThis, 'document', { configurable: true, get: () => remove() && {} });
  try {
    return navigate(...args);
  } finally {
    remove();
  }
}

/**
 * Starts `Backbone.history` on a history stack in memory, for tests. It uses pushState mode unless
 * you pass `pushState: false`. Call `stop()` on the result after each test.
 */
export function startMemoryHistory({ url, ...options }: MemoryHistoryOptions = {}): MemoryHistory {
  if (Backbone.History.started) {
    throw new Error(
      'Backbone.history is started already. Call stop() on it, or on the last memory history.',
    );
  }
  const backbone = currentHistory();
  const own = {
    location: backbone.location,
    history: backbone.history,
    options: backbone.options as unknown,
  };
  let running = true;
  const checkUrl = () => running && backbone.checkUrl();
  // When the hash is set, a browser fires `popstate` at once and `hashchange` later. In hash mode
  // Backbone listens for `hashchange`, so its `checkUrl` is delayed here too.
  const browser = new MemoryBrowser(url ?? options.root ?? '/', (isHashWrite) =>
    isHashWrite && !backbone._usePushState ? queueMicrotask(checkUrl) : checkUrl(),
  );

  const { origin } = new URL(browser.href);
  Object.assign(backbone, { location: browser, history: browser, options: undefined });
  const unwrap =
    'document' in globalThis ? ignore : wrap(backbone, 'navigate', navigateWithoutDocument);
  withBrowserGlobals(() => backbone.start({ pushState: true, ...options }));

  return {
    get entries() {
      return browser.stack.map(({ address: { href } }) =>
        href.startsWith(`${origin}/`) ? href.slice(origin.length) : href,
      );
    },
    get index() {
      return browser.index;
    },
    stop() {
      if (!running) return;
      running = false;
      withBrowserGlobals(() => backbone.stop());
      unwrap();
      Object.assign(backbone, own);
    },
  };
}
