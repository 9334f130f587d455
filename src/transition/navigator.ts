import type { Attempt, Client } from '../history/attempt.js';
import { Bridge } from '../history/bridge.js';
import type { Entry } from '../history/entries.js';
import { RouteTable, type Match } from '../table/table.js';
import { fragmentFor } from '../table/targets.js';
import type { RouteClass } from '../types/definitions.js';
import type {
  AnyTarget,
  Bag,
  Cause,
  Outcome,
  RouteData,
  RouteLocation,
} from '../types/navigation.js';
import type { Url } from '../url/fragment.js';
import { fail } from './errors.js';
import { askGuard, askGuards, findGuards } from './guards.js';
import { HeldAttempt } from './held.js';
import type { RouterLike } from './host.js';
import { Listeners } from './listeners.js';
import { adopt, LoopWatch } from './redirects.js';
import { Runner } from './runner.js';
import type { Screen } from './screen.js';
import { Setup } from './setup.js';
import { Stage } from './stage.js';
import { contain, resultOf, type Steps } from './steps.js';
import type { Director, Transition } from './transition.js';

/** Leads from a router to its navigator. It is registered, so that it holds across copies of this package. */
export const NAVIGATOR = Symbol.for('backbone.vagus.navigator');

export function navigatorOf(router: object): Navigator {
  const navigator = (router as { [NAVIGATOR]?: Navigator })[NAVIGATOR];
  if (!navigator) {
    throw new TypeError('This is not a Router yet. Call the parent constructor first.');
  }
  navigator.setup.readFields();
  return navigator;
}

/**
 * The machinery behind one router. It faces the bridge as a `Client` and its transitions as their
 * `Director`, and never calls a convenience method of the router, so an app may override those.
 */
export class Navigator implements Client, Director {
  readonly table = new RouteTable();
  readonly listeners = new Listeners();
  readonly stage: Stage = new Stage(this);
  readonly runner: Runner = new Runner(this, () => this.locationOnScreen());
  readonly bridge: Bridge = Bridge.join(this);
  readonly setup: Setup = new Setup(this);
  readonly held = new HeldAttempt((attempt) => this.bridge.submit(attempt));
  readonly #loops = new LoopWatch();
  running: Transition | undefined;

  constructor(
    readonly router: RouterLike,
    readonly baseRouter: Bag,
    readonly baseRoute: RouteClass,
  ) {}

  handlerNamed(name: string): unknown {
    const method: unknown = this.router[name];
    // `{ back: 'back' }` with no such method only triggers `route:back` in Backbone.
    return method === this.baseRouter[name] ? undefined : method;
  }

  rivals(): Client[] {
    return this.bridge.clients.all.filter((client) => client !== this);
  }

  find(url: Url, loose: boolean): Match | undefined {
    this.setup.readFields();
    return loose && this.setup.strict ? undefined : this.table.find(url, loose);
  }

  /** A method that handles a route is not an option, even if it is called `plugins`. */
  option(name: string): unknown {
    return this.table.methodNames.has(name) ? undefined : resultOf(this.router, name);
  }

  findStatus(status: unknown, url: Url): Match | undefined {
    this.setup.readFields();
    const record = this.setup.statusRecords.get(String(status));
    return record && { record, url, params: {}, args: [], standIn: 'notfound' };
  }

  match(url: Url): Match | undefined {
    return this.find(url, false) ?? this.find(url, true);
  }

  url(target: AnyTarget): string {
    return fragmentFor(this.table, target);
  }

  locate({ url, state }: Pick<Entry, 'url' | 'state'>): RouteLocation {
    const { name, pattern, params, query, hash } = this.table.describe(url, this.match(url));
    return { name, pattern, params, query, hash, state, uriFragment: url.page };
  }

  locationOnScreen(): RouteLocation | null {
    const position = this.bridge.session?.position;
    return position?.hasShown ? this.locate(position.home) : null;
  }

  emit(event: string, ...args: unknown[]): void {
    try {
      this.router.trigger(event, ...args);
    } catch (error) {
      this.report(error);
    }
  }

  report(error: unknown, routeData?: RouteData): unknown {
    return contain(() => this.router.error(error, routeData), console.error);
  }

  // What the bridge asks.

  activity(): 'idle' | 'loading' | 'showing' {
    const phase = this.runner.pending?.phase;
    return !phase ? 'idle' : phase === 'matched' || phase === 'loading' ? 'loading' : 'showing';
  }

  intercept(attempt: Attempt): boolean {
    this.held.release();
    if (this.running) return adopt(this.running, attempt);

    const { pending, preloads } = this.runner;
    if (pending && this.#loops.breaks(pending, attempt)) return true;
    const suspects = [pending, ...preloads.transitions].filter(
      (it) => it?.awaitedFilter && it.attempt.url.page !== attempt.url.page,
    ) as Transition[];
    if (suspects.length) this.held.hold(attempt, suspects);
    return suspects.length > 0;
  }

  refuses({ url, asked, options, kind }: Attempt): boolean | Promise<boolean> {
    if (!findGuards(this, this.stage, 0).length) return false;
    const claim = kind === 'stay' ? undefined : this.bridge.findClaim(url);
    const owners = findGuards(this, this.stage, this.stage.countKept(claim?.match));
    return askGuards(this, owners, asked, () => this.locate({ url, state: options.state ?? {} }));
  }

  refusesUnload(): boolean {
    return findGuards(this, this.stage, 0).some((owner) => askGuard(this, owner, null));
  }

  blocked({ url, options }: Attempt, retry: () => Promise<Outcome>): void {
    this.emit('blocked', { to: this.locate({ url, state: options.state ?? {} }), retry });
  }

  open(attempt: Attempt, match: Match | undefined, error?: Error): void {
    this.runner.open(attempt, match, error);
  }

  cancel(): void {
    this.runner.pending?.cancel();
  }

  *vacate(): Steps {
    this.stage.away = true;
    yield* this.stage.exitDownTo(0);
    this.stage.publish();
  }

  beforeMove(): void {
    contain(() => this.listeners.call('beforeMove'), console.error);
  }

  afterMove(cause: Cause, routing: boolean): void {
    contain(() => this.listeners.call('afterMove', cause, routing), console.error);
  }

  // What routes and transitions ask.

  redirect(transition: Transition, target: AnyTarget): void {
    if (transition.outcome) return;
    transition.within(() =>
      this.bridge.navigate([this.url(target), { trigger: true, replace: true }], undefined, true),
    );
  }

  /** Runs a route's `navigate`, unless it comes from a navigation that has been overtaken. */
  navigateFrom(screen: Screen, navigate: () => void): void {
    const origin = screen.phase === 'shown' ? undefined : this.#transitionOf(screen);
    if (origin) origin.within(navigate);
    else if (!screen.cancelled || (screen.phase === 'showing' && !this.runner.pending)) navigate();
  }

  /** A route has no screen yet while its `initialize` runs. */
  bail(screen: Screen | undefined): void {
    const transition = screen ? this.#transitionOf(screen) : this.running;
    if (!transition || screen?.cancelled) return;
    transition.abort();
    // Until then, a `navigate` that follows the `bail` is still a redirect.
    queueMicrotask(() => {
      if (transition.outcome) return;
      const { session } = this.bridge;
      if (session && !transition.isPreload) {
        const { position } = session;
        const { settle } = transition.attempt;
        transition.attempt.settle = (outcome) => session.giveUp({ settle }, outcome);
        if (position.isHome && position.page === 'partial') position.page = 'failed';
      }
      transition.cancel();
    });
  }

  onFilterSettled(transition: Transition): void {
    this.held.release(transition);
  }

  onLateHook(transition: Transition): void {
    if (transition.outcome?.status === 'cancelled') {
      this.#loops.note(transition, this.runner.pending);
    }
  }

  onError(transition: Transition, error: unknown): void {
    if (transition.isPreload) transition.cancel();
    else fail(transition, error);
  }

  onEnd(transition: Transition, outcome: Outcome): void {
    if (transition.isPreload) return;
    const wasCutShort = transition.phase === 'leaving' || transition.phase === 'showing';
    if (wasCutShort && outcome.status !== 'completed') this.stage.publish();
    transition.attempt.settle(outcome);
    if (transition.announced) this.emit('transition:end', outcome);
  }

  #transitionOf(screen: Screen): Transition | undefined {
    const { pending, preloads } = this.runner;
    return [pending, ...preloads.transitions].find((transition) =>
      transition?.screens.includes(screen),
    );
  }
}
