// Tells the plugins that observe a history what each of its navigations does.
import type { PluginNavigation, PluginStep, StepListener } from '../types/hooks.js';
import type { Outcome } from '../types/navigation.js';
import { contain } from './calls.js';
import type { Screen, Attempt } from './model.js';

/** Makes `work` a step of a navigation, on behalf of a screen or else of the router. */
export function asStep<Args extends unknown[], Result>(
  attempt: Attempt | undefined,
  name: PluginStep['name'],
  screen: Screen | undefined,
  work: (...args: Args) => Result,
  details?: Partial<PluginStep>,
): (...args: Args) => Result {
  if (!attempt || !isObserved(attempt)) return work;
  const step = { name, pattern: screen?.record.source, route: screen?.route, ...details };
  return (...args) => {
    const report = reportStep(attempt, step);
    try {
      const result = work(...args);
      report(result, false);
      return result;
    } catch (error) {
      report(error, true);
      throw error;
    }
  };
}

function reportStep(attempt: Attempt, step: PluginStep): StepListener {
  reportStart(attempt);
  const listeners = attempt.app.observers.map((observer) =>
    contain(() => observer.step?.(describe(attempt), step), console.error),
  );
  return (result, hasThrown) => {
    for (const listener of listeners) {
      if (typeof listener !== 'function') continue;
      contain(() => (listener as StepListener)(result, hasThrown), console.error);
    }
  };
}

/** Gives an attempt its id and tells the observers, unless an earlier step has done so. */
export function reportStart(attempt: Attempt): void {
  if (attempt.id || !isObserved(attempt)) return;
  attempt.id = ++attempt.app.lastId;
  for (const observer of attempt.app.observers) {
    contain(() => observer.start?.(describe(attempt)), console.error);
  }
}

export function reportEnd(attempt: Attempt, outcome: Outcome): void {
  if (!isObserved(attempt)) return;
  // The redirect of a preload is dropped unseen, and `start` makes a request of its own at the root.
  const idle = attempt.app.isStarting ? 'unchanged' : 'cancelled';
  if (!attempt.id && outcome.status === idle) return;
  reportStart(attempt);
  for (const observer of attempt.app.observers) {
    contain(() => observer.end?.(describe(attempt), outcome), console.error);
  }
}

const isObserved = ({ app, cause }: Attempt): boolean =>
  !!app.observers.length && cause !== 'preload';

const describe = ({ id, url, cause }: Attempt): PluginNavigation => ({
  id: id as number,
  uriFragment: url.page,
  cause,
});
