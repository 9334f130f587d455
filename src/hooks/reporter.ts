// Implements `observe`: reports the start, the steps and the end of each navigation to observers.
// `Reporter` in app/model.ts describes the methods.
import { contain } from '../app/calls.js';
import type { App, Attempt, Reporter, Transition } from '../app/model.js';
import type { PluginNavigation, PluginObserver, StepListener } from '../types/hooks.js';
import type { Bag } from '../types/values.js';
import { PLUGIN_HOST } from './host.js';
import { callIfFunction } from './returned.js';

/** Adds an observer. Returns a function that removes it. */
export function observe(app: App, observer: PluginObserver): () => void {
  app.pluginHost ??= PLUGIN_HOST;
  const reporter = (app.reporter ??= createReporter());
  reporter.observers = [...reporter.observers, observer];
  return () => void (reporter.observers = reporter.observers.filter((it) => it !== observer));
}

function createReporter(): Reporter {
  let lastId = 0;
  const isObserved = ({ cause }: Attempt) => !!reporter.observers.length && cause !== 'preload';
  const tellEach = (call: (observer: PluginObserver) => unknown) =>
    reporter.observers.map((observer) => contain(() => call(observer), console.error));

  const reporter: Reporter = {
    observers: [],
    start(attempt) {
      if (attempt.id || !isObserved(attempt)) return;
      attempt.id = ++lastId;
      tellEach((observer) => observer.start?.(snapshotOf(attempt)));
    },
    watch(attempt, name, screen, work, details) {
      if (!isObserved(attempt)) return work;
      const step = { name, pattern: screen?.record.source, route: screen?.route, ...details };
      return ((...args) => {
        reporter.start(attempt);
        const listeners = tellEach((observer) => observer.step?.(snapshotOf(attempt), step));
        return reportCall(() => work(...args), listeners);
      }) as typeof work;
    },
    watchGuard(attempt, holder, ask) {
      const screen = attempt.app.screens.find(({ route }) => route === holder);
      return reporter.watch(attempt, 'guard', screen, ask, { hook: holder.preventNavigation });
    },
    watchBuilding(load, screen, build) {
      const { routeClass = load.owner.baseRoute } = screen.record;
      const hook: unknown = (routeClass.prototype as Bag).initialize;
      return reporter.watch(load, 'initialize', screen, build, { hook });
    },
    watchParser(load, parser, pattern) {
      const step = <Input, Result>(work: (input: Input) => Result) =>
        reporter.watch(load, 'schema', undefined, work, { pattern });
      // Some Standard Schemas are functions too, so test for `~standard` and not for a function.
      if (!('~standard' in parser)) return step(parser);
      return { '~standard': { validate: step((input) => parser['~standard'].validate(input)) } };
    },
    watchJoined(load, screen, fetch) {
      if (fetch.load !== load) void reporter.watch(load, 'preload', screen, () => fetch.wait)();
    },
    end(attempt, outcome) {
      // Do not report two kinds of navigation that end before any step (and so have no `id`). One
      // is a preload's redirect, which is `cancelled`. The other is the `navigate` that
      // `Backbone.history.start` calls at the root, which is `unchanged`.
      const idle = attempt.app.isStarting ? 'unchanged' : 'cancelled';
      if (!isObserved(attempt) || (!attempt.id && outcome.status === idle)) return;
      reporter.start(attempt);
      tellEach((observer) => observer.end?.(snapshotOf(attempt), outcome));
    },
  };
  return reporter;
}

function reportCall(call: () => unknown, listeners: unknown[]): unknown {
  const tellResult: StepListener = (result, hasThrown) => {
    for (const listener of listeners) {
      contain(() => callIfFunction(listener, result, hasThrown), console.error);
    }
  };
  try {
    const result = call();
    tellResult(result, false);
    return result;
  } catch (error) {
    tellResult(error, true);
    throw error;
  }
}

const silent = /* @__PURE__ */ new WeakSet<PluginNavigation>();

export const isSilent = (navigation: PluginNavigation): boolean => silent.has(navigation);

const inBackground = /* @__PURE__ */ new WeakSet<PluginNavigation>();

export const runsInBackground = (navigation: PluginNavigation): boolean =>
  inBackground.has(navigation);

function snapshotOf(attempt: Attempt): PluginNavigation {
  const { id, url, cause } = attempt;
  const navigation = { id: id as number, uriFragment: url.pathAndQuery, cause };
  if (attempt.kind === 'write' && !attempt.options.trigger) silent.add(navigation);
  if ((attempt as Transition).isHarmless) inBackground.add(navigation);
  return navigation;
}
