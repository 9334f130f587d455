// Drives the steps of a visit or a preload, for as long as they are its steps.
import type { PluginStep } from '../types/hooks.js';
import { routeDataFor } from './attached.js';
import { isThenable } from './calls.js';
import type { Abortable, Load, Steps } from './model.js';
import { noteLateEnd } from './origin.js';
import { abortWith, release } from './work.js';

/** Yielded to wait for the next microtask. */
export const NEXT_TICK = Promise.resolve();

/** Starts on `steps`, in place of any earlier ones, or resumes them with what they waited for. */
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

/** Steps that were cancelled wait too, so that a late rejection does not go unhandled. */
function wait(load: Load, steps: Steps, thenable: PromiseLike<unknown>): void {
  const resumeWith = (method: 'next' | 'throw') => (input: unknown) => {
    release(load, thenable);
    if (load.steps === steps) return run(load, steps, method, input);
    const wasOvertaken = load.outcome?.status === 'cancelled';
    if (wasOvertaken && method === 'next' && thenable !== NEXT_TICK) noteLateEnd(load);
  };
  Promise.resolve(thenable).then(resumeWith('next'), resumeWith('throw'));
}

/** Calls a hook, by default with the route data, and keeps its result at hand for `abort`. */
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
