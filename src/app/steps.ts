// Runs the steps of a load (a navigation that has matched a route, or a preload). The steps are a
// generator that yields each hook's result, much as an async function would await it. A load is
// cancelled by clearing or replacing `load.steps`: the old generator is then never resumed.
import type { PluginStep } from '../types/hooks.js';
import { routeDataFor } from './attached.js';
import { isThenable } from './calls.js';
import type { Abortable, Load, Steps } from './model.js';
import { noteLateEnd } from './origin.js';
import { abortWith, release } from './work.js';

/** Yield this to wait for the next microtask. */
export const NEXT_TICK = Promise.resolve();

/**
 * Runs `steps` until they yield a thenable, finish or are cancelled. `steps` replace any earlier
 * steps of the load. When the thenable settles, `run` is called again with its value or error as
 * `input`.
 */
export function run(
  load: Load,
  steps: Steps,
  method: 'next' | 'throw' = 'next',
  input?: unknown,
): void {
  const { app } = load;
  const outer = app.running;
  const resume = app.beforeRouterWork?.();
  app.running = load;
  load.steps = steps;
  // Declared outside the `try` because of uglify-es, which old apps run over our minified build. It
  // confuses a variable declared in `try` with one of the same name in `catch` or `finally`.
  let step: IteratorResult<unknown>;
  try {
    step = steps[method](input);
    while (!step.done && !isThenable(step.value) && load.steps === steps) {
      step = steps.next(step.value);
    }
    if (!step.done && isThenable(step.value)) wait(load, steps, step.value);
  } catch (error) {
    if (load.steps === steps) load.onError(error);
  } finally {
    app.running = outer;
    resume?.();
  }
}

/**
 * Resumes the steps when `thenable` settles, unless they have been cancelled. It subscribes even
 * for cancelled steps, so that a late rejection does not go unhandled.
 */
function wait(load: Load, steps: Steps, thenable: PromiseLike<unknown>): void {
  const resumeWith = (method: 'next' | 'throw') => (input: unknown) => {
    release(load, thenable);
    if (load.steps === steps) return run(load, steps, method, input);
    const wasOvertaken = load.outcome?.status === 'cancelled';
    if (wasOvertaken && method === 'next' && thenable !== NEXT_TICK) noteLateEnd(load);
  };
  Promise.resolve(thenable).then(resumeWith('next'), resumeWith('throw'));
}

/**
 * Calls a hook, by default with the route data, and returns its result. A result with an `abort()`
 * method, such as a jqXHR, is aborted if the load is cancelled.
 */
export function callHook(
  load: Load,
  self: object | undefined,
  hook: unknown,
  name: PluginStep['name'],
  args: unknown[] = [routeDataFor(load.culprit, load.routeData)],
): unknown {
  if (typeof hook !== 'function') return undefined;
  const invoke = (): unknown => hook.apply(self, args);
  const { pluginHost } = load.app;
  const result = (
    pluginHost ? pluginHost.aroundHook(load, name, invoke, hook) : invoke()
  ) as Partial<Abortable> | null;
  if (typeof result?.abort === 'function') abortWith(load, result as Abortable);
  return result;
}
