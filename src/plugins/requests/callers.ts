// Makes the caller for each call of a hook or a plain handler, and knows when a later call has overtaken it.
import type { PluginCall, PluginHooks, PluginLifetime, PluginScreen } from '../../public.js';
import type { Caller } from './jobs.js';

/** For each screen that has had an `update` or a refresh: by hook, the query of its latest call. */
const latestQueries = /* @__PURE__ */ new WeakMap<PluginScreen, Record<string, string>>();

let calls = 0;

export class HookCaller implements Caller {
  readonly uriFragment: string;
  /** Set for a plain handler whose page the app has replaced by one of its own drawing. */
  isReplaced = false;
  private readonly number = ++calls;
  private readonly screen: PluginScreen;
  private readonly lifetime: PluginLifetime;
  /** The name of its hook, if it is an `update` or a refresh. */
  private readonly repeats: string | undefined;

  constructor(call: PluginCall, hooks: PluginHooks) {
    const screen = (this.screen = call.screen as PluginScreen);
    this.uriFragment = call.page.routeData.uriFragment;
    this.lifetime = hooks.lifetimeOf(call);
    if (!this.lifetime.isRepeat) return;
    this.repeats = call.name;
    latestQueries.set(screen, { ...latestQueries.get(screen), [call.name]: this.query });
  }

  /** Only another query overtakes. A poll must not end the slow part that the last one began, nor a change of child. */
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
