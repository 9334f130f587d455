// A caller represents one call of a route's hook or handler, and owns the reads (GET and HEAD
// requests) that the call starts. Once the caller is over, it no longer needs their responses.
import type { PluginCall, PluginHooks, PluginLifetime, PluginScreen } from '../../public.js';
import type { Caller } from './jobs.js';

/**
 * For each screen (one level of a page), the query string that `update` and `fetch` last ran for,
 * as in `{ update: '?page=2' }`. A screen's first `fetch` is not recorded.
 */
const latestQueries = /* @__PURE__ */ new WeakMap<PluginScreen, Record<string, string>>();

let calls = 0;

export class HookCaller implements Caller {
  readonly uriFragment: string;
  /** Set on a handler function's call when the app has rendered another page without a route. */
  isReplaced = false;
  private readonly number = ++calls;
  private readonly screen: PluginScreen;
  private readonly lifetime: PluginLifetime;
  /** The hook's name, if the call is an `update` or the `fetch` of a refresh. */
  private readonly repeats: string | undefined;

  constructor(call: PluginCall, hooks: PluginHooks) {
    const screen = (this.screen = call.screen as PluginScreen);
    this.uriFragment = call.page.routeData.uriFragment;
    this.lifetime = hooks.lifetimeOf(call);
    if (!this.lifetime.isRepeat) return;
    this.repeats = call.name;
    latestQueries.set(screen, { ...latestQueries.get(screen), [call.name]: this.query });
  }

  /**
   * The `update` for `?page=1` is over once `update` runs for `?page=2`. A later call for the same
   * query, as on a poll or a change of child route, leaves this call's reads running.
   */
  isOver(): boolean {
    const { repeats, screen } = this;
    const isOvertaken = !!repeats && latestQueries.get(screen)?.[repeats] !== this.query;
    return isOvertaken || this.isReplaced || this.lifetime.isOver();
  }

  onOver(listener: () => void): void {
    this.lifetime.onOver(listener);
  }

  follows(other: Caller): boolean {
    const isOfLevel = other instanceof HookCaller && other.screen === this.screen;
    return isOfLevel && other.number < this.number && other.query !== this.query;
  }

  private get query(): string {
    return this.uriFragment.replace(/^[^?]*/, '');
  }
}
