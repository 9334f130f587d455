// Warns on the console of likely mistakes that the router cannot treat as errors. Each warning is
// logged only once.
import Backbone from 'backbone';
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginHooks } from '../../../types/hooks.js';
import { shorten } from '../text.js';
import { watchContent } from './content.js';
import { watchDeadEnds } from './dead-ends.js';
import { watchLateResponses } from './late-answers.js';
import { watchOptions } from './options.js';
import { watchRefreshes } from './refresh.js';
import { watchTable } from './shadowing.js';
import { watchUntriggered } from './silence.js';
import { watchSpelling } from './spelling.js';

/** Starts all the checks. Returns a function that stops them. */
export function watchForMistakes(hooks: PluginHooks & BuiltInHooks): () => void {
  const given = new Set<string>();
  const warn = (message: string, key = message) => {
    // The message goes second, because the console reads a `%` in its first argument as a format.
    if (!given.has(key)) console.warn('[vagus]', message);
    given.add(key);
  };
  const stops = [
    hooks.observe(watchSpelling(hooks, warn)),
    hooks.observe(watchOptions(hooks, warn)),
    hooks.observe(watchDeadEnds(hooks, warn)),
    hooks.observe(watchContent(warn)),
    hooks.observe(watchUntriggered(hooks, warn)),
    hooks.observe(watchRefreshes(warn)),
    watchLateResponses(hooks, warn),
    watchTable(hooks, warn),
    watchEarlyNavigate((fragment) =>
      warn(
        `navigate("${shorten(String(fragment))}") does nothing, as history is not started. Call Backbone.history.start() first.`,
        'early',
      ),
    ),
  ];
  return () => stops.forEach((stop) => stop());
}

/**
 * Calls `listener` if the app navigates before history has started. It wraps
 * `Backbone.history.navigate`, which every router's `navigate` calls. Returns a function that
 * undoes that.
 */
function watchEarlyNavigate(listener: ((fragment: unknown) => void) | undefined): () => void {
  type Navigator = { navigate?: ((...args: unknown[]) => unknown) | undefined };
  const history = Backbone.history as Navigator;
  const own = Object.hasOwn(history, 'navigate') ? history.navigate : undefined;
  const wrapper = (history.navigate = (...args) => {
    // Do not warn if the app has started history and then stopped it on purpose. Only `start()`
    // sets `root`, so a history without `root` has never been started.
    if (!Backbone.History.started && !('root' in history)) listener?.(args[0]);
    return (own ?? (Object.getPrototypeOf(history) as Navigator).navigate)?.apply(history, args);
  });
  return () => {
    listener = undefined;
    if (history.navigate !== wrapper) return;
    if (own) history.navigate = own;
    else delete history.navigate;
  };
}
