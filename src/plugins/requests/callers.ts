// Makes the caller for each call of a hook or a plain handler, and knows when a later call has overtaken it.
import { isRepeatCall, lifetimeOf, type Lifetime } from '../../hooks/lifetimes.js';
import type { HookCall } from '../../types/built-in.js';
import type { PluginScreen } from '../../types/hooks.js';
import type { Caller } from './jobs.js';

/** What the calls for one screen share. */
interface Level {
  calls: number;
  /** By hook: the query of its latest call. */
  readonly queries: Record<string, string>;
}

const levels = /* @__PURE__ */ new WeakMap<PluginScreen, Level>();

export class HookCaller implements Caller {
  readonly page: string;
  private readonly query: string;
  private readonly level: Level;
  private readonly number: number;
  private readonly lifetime: Lifetime;
  /** The name of its hook, if it is an `update` or a refresh. */
  private readonly repeats: string | undefined;

  constructor(call: HookCall) {
    const screen = call.screen as PluginScreen;
    const { uriFragment } = call.page.routeData;
    this.page = `/${uriFragment}`;
    this.query = uriFragment.replace(/^[^?]*/, '');
    this.lifetime = lifetimeOf(call);
    this.repeats = isRepeatCall(call) ? call.name : undefined;
    this.level = levels.get(screen) ?? { calls: 0, queries: {} };
    this.number = ++this.level.calls;
    this.level.queries[call.name] = this.query;
    levels.set(screen, this.level);
  }

  /** Only another query overtakes. A poll must not end the slow part that the last one began, nor a change of child. */
  isOver(): boolean {
    const { repeats, level, query } = this;
    return this.lifetime.isOver() || (!!repeats && level.queries[repeats] !== query);
  }

  onOver(listener: () => void): void {
    this.lifetime.onOver(listener);
  }

  follows(other: Caller): boolean {
    const isOfLevel = other instanceof HookCaller && other.level === this.level;
    return isOfLevel && other.number < this.number && other.query !== this.query;
  }
}
