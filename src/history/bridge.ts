import Backbone from 'backbone';
import type { Outcome, VisitOptions } from '../types/navigation.js';
import { canonical } from '../url/encoding.js';
import { cut, parseUrl, type Url } from '../url/fragment.js';
import { hrefFor, toUrl, usesPath, type BackboneHistory } from './address.js';
import { createAttempt, ignore, type Attempt, type Client, type Settle } from './attempt.js';
import { findClaim, type Claim } from './claims.js';
import { Clients } from './clients.js';
import type { Entry } from './entries.js';
import { Loader } from './loader.js';
import { takeOverEvents, wrapMethods, type Method } from './patch.js';
import { Session } from './session.js';

/** Registered, so that two copies of this package share one bridge. */
const BRIDGE = Symbol.for('backbone.vagus.bridge');

const NO_ENTRY: Entry = { index: 0, id: 0, state: {}, url: parseUrl('') };

type NavigateOptions = VisitOptions | boolean | undefined;

/** The one link between our routers and a `Backbone.history`. It wraps the instance while that runs. */
export class Bridge {
  readonly clients = new Clients();
  readonly loader: Loader;

  readonly #backbone: BackboneHistory & { [BRIDGE]?: Bridge };
  readonly #unwrapStart: () => void;
  #detach: ((stillRunning: boolean) => void) | undefined;
  #session: Session | undefined;
  #starting = false;
  /** An attempt that is past the guards, on its way through `Backbone.history.navigate`. */
  #cleared: Attempt | undefined;

  /** Adds a router to the bridge of the current `Backbone.history`. */
  static join(client: Client): Bridge {
    const backbone = Backbone.history as BackboneHistory & { [BRIDGE]?: Bridge };
    const bridge = (backbone[BRIDGE] ??= new Bridge(backbone));
    bridge.clients.all = [client, ...bridge.clients.all];
    return bridge;
  }

  private constructor(backbone: BackboneHistory) {
    this.#backbone = backbone;
    this.loader = new Loader(backbone, this.clients);
    this.#unwrapStart = wrapMethods(backbone, {
      start: (start, options) => this.#start(start, options),
    });
    if (Backbone.History.started && backbone.root) {
      this.#attach();
      this.#open();
    }
  }

  /** Removes a router. The last one to go leaves `Backbone.history` as it was found. */
  leave(client: Client): void {
    this.loader.removeHandlers(client);
    this.clients.all = this.clients.all.filter((other) => other !== client);
    if (this.clients.all.length) return this.session?.position.restore();
    this.#close(Backbone.History.started);
    this.#unwrapStart();
    Reflect.deleteProperty(this.#backbone, BRIDGE);
  }

  /** Exists while history is started. */
  get session(): Session | undefined {
    return Backbone.History.started ? this.#session : undefined;
  }

  /** The entry that the app is at. */
  get entry(): Entry {
    return this.session?.position.entry ?? NO_ENTRY;
  }

  href(fragment: string): string {
    return hrefFor(this.#backbone, toUrl(this.#backbone, fragment));
  }

  findClaim(url: Url): Claim | undefined {
    return findClaim(this.#backbone, url);
  }

  /** Raises Backbone's `route` event. */
  announceRoute(router: object, name: string, args: unknown[]): void {
    this.#backbone.trigger('route', router, name, args);
  }

  /** Calls `Backbone.history.navigate` with these very arguments, if the guards allow. */
  navigate(
    args: [fragment: string, options?: NavigateOptions],
    settle: Settle = ignore,
    redirect = false,
  ): void {
    const attempt = this.#attemptTo(args[0], args[1], (cleared) => {
      this.#cleared = cleared;
      try {
        Backbone.history.navigate(...args);
      } finally {
        // History is not started, or the app has put something else in the place of `navigate`.
        if (this.#cleared === cleared) this.#giveUp(cleared, { status: 'unchanged' });
        this.#cleared = undefined;
      }
    });
    attempt.settle = settle;
    attempt.redirect = redirect;
    this.request(attempt);
  }

  /** The way in for every navigation that the app starts. */
  request(attempt: Attempt): unknown {
    return this.clients.all.some((client) => client.intercept(attempt))
      ? undefined
      : this.submit(attempt);
  }

  submit(attempt: Attempt): unknown {
    if (this.session) return this.session.submit(attempt);
    this.clients.dropQuestion();
    return this.clients.ask(attempt, (client) => {
      attempt.settle({ status: 'blocked' });
      client.blocked(attempt, () => new Promise((settle) => this.submit({ ...attempt, settle })));
    });
  }

  #giveUp(attempt: Attempt, outcome: Outcome): void {
    if (this.session) this.session.giveUp(attempt, outcome);
    else attempt.settle(outcome);
  }

  #attemptTo(fragment: string, options: NavigateOptions, perform: Attempt['perform']): Attempt {
    const given = options && options !== true ? options : { trigger: !!options };
    return createAttempt('write', toUrl(this.#backbone, fragment), 'push', given, perform);
  }

  #start(start: Method, options: unknown): unknown {
    if (Backbone.History.started) return start(options);
    this.#close(false);
    this.#attach();
    this.#starting = true;
    try {
      return start(options);
    } finally {
      this.#starting = false;
      if (this.#detach && !this.#session) {
        this.#open();
        this.clients.afterMove('initial', false);
      }
    }
  }

  #attach(): void {
    const backbone = this.#backbone;
    const unwrap = wrapMethods(backbone, {
      navigate: (navigate, ...args: [string, NavigateOptions]) => this.#onNavigate(navigate, args),
      loadUrl: (loadUrl, fragment?: string) => {
        const isFirst = this.#starting;
        this.#starting = false;
        return this.#open().loadUrl(loadUrl, fragment, isFirst);
      },
      stop: (stop) => {
        stop();
        this.#close(false);
      },
      decodeFragment: (decodeFragment, fragment: string) => {
        try {
          return fragment.includes('%') ? decodeFragment(fragment) : fragment;
        } catch {
          return canonical(fragment);
        }
      },
    });
    const handBack = takeOverEvents(
      backbone,
      () => this.session?.position.onMove(),
      () => this.clients.all.some((client) => client.refusesUnload()),
    );
    this.#detach = (stillRunning) => {
      unwrap();
      handBack(stillRunning);
    };
  }

  /** The session has to wait until `start` has worked out the mode and the root. */
  #open(): Session {
    return (this.#session ??= new Session(this.#backbone, this.clients, this.loader));
  }

  #close(stillRunning: boolean): void {
    const session = this.#session;
    this.#detach?.(stillRunning);
    this.#detach = this.#session = undefined;
    this.clients.dropQuestion();
    session?.position.stop();
  }

  #onNavigate(navigate: Method, args: [string, NavigateOptions]): unknown {
    if (!Backbone.History.started) return navigate(...args);
    const backbone = this.#backbone;
    const session = this.#open();
    const [fragment, options] = args;

    // With its URL in place, Backbone's `navigate` does nothing, but the app's patches of it still run.
    const passOn = () => {
      backbone.fragment = backbone.decodeFragment(
        cut(backbone.getFragment(fragment || ''), '#')[0],
      );
      navigate(...args);
    };
    const write = (attempt: Attempt) => {
      if (backbone._usePushState || !usesPath(backbone)) return session.write(attempt, passOn);
      // With neither pushState nor hashChange, every navigation loads a new document.
      attempt.settle({ status: 'completed' });
      return navigate(attempt.url.raw, options);
    };

    const cleared = this.#cleared;
    this.#cleared = undefined;
    // The app's own wrapper may have changed the fragment on its way here.
    if (cleared) return write({ ...cleared, url: toUrl(backbone, fragment) });
    const attempt = this.#attemptTo(fragment, options, write);
    if (!this.#starting) return this.request(attempt);
    // `start` turns `/#a` into `/a`. On an entry that we wrote, `#a` is an anchor.
    return session.position.entries.resumed ? undefined : write(attempt);
  }
}
