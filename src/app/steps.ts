// Drives the steps of a transition, for as long as they are its steps.
import type { PluginStep } from '../types/hooks.js';
import { collectAttached } from './attached.js';
import { isThenable } from './calls.js';
import type { Abortable, Steps, Transition } from './model.js';
import { asStep } from './observers.js';
import { noteLap } from './origin.js';
import { tell } from './owner.js';
import { abortWith, release } from './transition.js';

/** Yielded to wait for the next microtask. */
export const NEXT_TICK = Promise.resolve();

/** Starts on `steps`, in place of any earlier ones, or resumes them with what they waited for. */
export function run(
  transition: Transition,
  steps: Steps,
  method: 'next' | 'throw' = 'next',
  input?: unknown,
): void {
  const { app } = transition;
  const outer = app.running;
  app.running = transition;
  transition.steps = steps;
  try {
    let step = steps[method](input);
    while (!step.done && !isThenable(step.value) && transition.steps === steps) {
      step = steps.next(step.value);
    }
    if (!step.done && isThenable(step.value)) wait(transition, steps, step.value);
    else if (transition.steps === steps) transition.onDone?.(transition);
  } catch (error) {
    if (transition.steps === steps) transition.onError?.(transition, error);
  } finally {
    app.running = outer;
  }
}

/** Also for a cancelled transition, whose late rejection must not go unhandled. */
function wait(transition: Transition, steps: Steps, thenable: PromiseLike<unknown>): void {
  const resumeWith = (method: 'next' | 'throw') => (input: unknown) => {
    release(transition, thenable);
    if (transition.steps === steps) return run(transition, steps, method, input);
    const wasOvertaken = transition.outcome?.status === 'cancelled';
    if (wasOvertaken && method === 'next' && thenable !== NEXT_TICK) noteLap(transition);
  };
  Promise.resolve(thenable).then(resumeWith('next'), resumeWith('throw'));
}

/** Calls a hook, by default with the route data, and keeps its result at hand for `abort`. */
export function callHook(
  transition: Transition,
  self: object | undefined,
  hook: unknown,
  name: PluginStep['name'],
  args: unknown[] = [transition.routeData],
): unknown {
  if (typeof hook !== 'function') return undefined;
  const { culprit, routeData } = transition;
  const invoke = (): unknown => hook.apply(self, args);
  const call = asStep(transition, name, culprit, invoke, { hook });
  const attached = culprit?.attached;
  let result: Partial<Abortable> | undefined;
  tell(transition.owner, 'beforeHook', name, transition);
  try {
    result = (attached ? collectAttached(attached, routeData, call) : call()) as typeof result;
  } finally {
    tell(transition.owner, 'afterHook', result);
  }
  if (typeof result?.abort === 'function') abortWith(transition, result as Abortable);
  return result;
}
