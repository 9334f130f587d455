// Warns when the response to a Backbone `fetch` changes a model or collection after the user has
// left the page that requested it.
import Backbone from 'backbone';
import { inspectPlugins } from '../../../hooks/inspection.js';
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginHooks, PluginObserver, PluginStep } from '../../../types/hooks.js';
import type { Bag } from '../../../types/values.js';
import { Causes } from '../../cause.js';
import { Patches, type Fn } from '../../patches.js';
import { routeText } from '../text.js';

/** The route or handler whose code has sent a request. */
interface Asker {
  readonly pattern: PluginStep['pattern'];
  isGone(): boolean;
}

const CHANGES = 'change add remove reset';

/**
 * Wraps the `sync` of models and collections to watch their reads. Returns a function that undoes
 * this.
 */
export function watchLateResponses(
  hooks: PluginHooks & BuiltInHooks,
  warn: (message: string) => void,
): () => void {
  const causes = new Causes<Asker>();
  const patches = new Patches();
  const hasPlugin = () => inspectPlugins(hooks).some(([title]) => title === 'Reads');

  const watched = (asker: Asker, model: Backbone.Model, success: Fn): Fn =>
    function (this: unknown, ...args: unknown[]) {
      const onChange = () =>
        warn(
          `An answer for ${routeText(asker.pattern)} has changed a model after that page was left. Add the requests() plugin, which drops such answers.`,
        );
      if (asker.isGone()) model.once(CHANGES, onChange);
      try {
        return causes.run(asker, () => success.apply(this, args));
      } finally {
        model.off(CHANGES, onChange);
      }
    };
  for (const { prototype } of [Backbone.Model, Backbone.Collection]) {
    patches.add(prototype, 'sync', (sync, args) => {
      const [method, model, options] = args as [string, Backbone.Model, Bag?];
      if (method === 'read' && causes.current && options?.success && !hasPlugin()) {
        options.success = watched(causes.current, model, options.success as Fn);
      }
      return sync(...args);
    });
  }

  const stop = hooks.observe(followPages(causes));
  return () => {
    stop();
    patches.undoAll();
  };
}

function followPages(causes: Causes<Asker>): PluginObserver {
  const exited = new WeakSet<object>();
  /** The latest navigation to have run a step other than a guard. */
  let latest = { id: 0, isCutShort: false };
  /**
   * Counts the calls of `show` and of plain handler functions. A handler has no `exit`, so its page
   * counts as left once this number has grown.
   */
  let drawn = 0;

  function askerFor({ name, pattern, route }: PluginStep): Asker | undefined {
    const [navigation, number] = [latest, drawn];
    if (name === 'handler') return { pattern, isGone: () => drawn > number };
    if (!route || !['fetch', 'show', 'mount', 'update'].includes(name)) return undefined;
    const mayBeOvertaken = name === 'fetch' || name === 'update';
    return {
      pattern,
      isGone: () => exited.has(route) || (mayBeOvertaken && navigation.isCutShort),
    };
  }
  return {
    step({ id }, step) {
      if (step.name !== 'guard' && latest.id !== id) latest = { id, isCutShort: false };
      if (step.name === 'handler' || step.name === 'show') drawn++;
      if (step.name === 'exit' && step.route) exited.add(step.route);
      return causes.enter(askerFor(step));
    },
    end({ id }, { status }) {
      if (id === latest.id) latest.isCutShort = status !== 'completed';
    },
  };
}
