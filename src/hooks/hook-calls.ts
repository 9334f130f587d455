// Notifies plugins and observers of each call of a filter, a route's hook or a plain handler (a
// route that is a function).
import { contain, ignore, isThenable } from '../app/calls.js';
import type { Load, Visit } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { listenersOf, tell, tryAndReport } from '../app/owner.js';
import type { PluginCall, PluginStep } from '../types/hooks.js';
import { holdPage } from './holding.js';
import { callIfFunction } from './returned.js';

/** Runs `work` inside the `aroundCall` of each plugin, the first plugin outermost. */
export function callThroughPlugins(call: PluginCall, work: () => unknown): unknown {
  let isCalled = false;
  const innermost = () => {
    isCalled = true;
    return work();
  };
  const result = listenersOf((call.page as Load).owner).reduceRight(
    (inner, it) => (it.aroundCall ? () => it.aroundCall?.(call, inner) : inner),
    innermost,
  )();
  if (!isCalled) {
    throw new Error(`A plugin's aroundCall has skipped ${call.name}. Call work() at once.`);
  }
  return result;
}

export function aroundHook(
  load: Load,
  name: PluginStep['name'],
  call: () => unknown,
  hook: unknown,
): unknown {
  const screen = load.culprit;
  const step = asStep(load, name, screen, call, { hook });
  let result: unknown;
  tell(load.owner, 'beforeHook', name, load);
  try {
    result = callThroughPlugins({ name, page: load, screen }, step);
  } finally {
    tell(load.owner, 'afterHook', result);
  }
  if (name === 'show') discardIfLate(load as Visit, result);
  return result;
}

/**
 * If the navigation is cancelled before a route's `show` hook returns its view, passes that view to
 * the plugins' `discard` listeners. A cancelled navigation never resumes, so nothing else would
 * destroy that view.
 */
function discardIfLate(visit: Visit, result: unknown): void {
  const check = (content: unknown) => {
    if (!visit.steps) contain(() => tell(visit.owner, 'discard', content), console.error);
  };
  if (isThenable(result)) result.then(check, ignore);
  else check(result);
}

/**
 * Runs `call`, which calls a plain handler through Backbone. The plugins' `beforeHandler` is called
 * last, after the Backbone add-ons and after `prepareRun` has exited the old page. Otherwise
 * plugins would count that code as part of the handler.
 */
export function aroundHandler(
  visit: Visit,
  call: (prepareRun: () => boolean) => unknown,
  prepareRun: () => boolean,
): void {
  const screen = visit.screens.at(-1);
  const step = asStep(visit, 'handler', screen, call);
  let afterwards: readonly unknown[] = [];
  try {
    step(() => {
      const mayRun = prepareRun();
      if (visit.outcome) return mayRun;
      afterwards = tell(visit.owner, 'beforeHandler', { name: 'handler', page: visit, screen });
      return mayRun;
    });
  } finally {
    const waits: unknown[] = [];
    // Each plugin must hear that the handler is over, even if another plugin throws.
    for (const after of [...afterwards].reverse()) {
      tryAndReport(visit.owner, () => waits.push(callIfFunction(after)));
    }
    if (waits.some(isThenable)) holdPage(visit, Promise.all(waits));
  }
}
