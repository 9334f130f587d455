// Tells the plugins and the observers of each call of a hook or a plain handler.
import { contain, ignore, isThenable } from '../app/calls.js';
import type { Load, Visit } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { listenersOf, tell } from '../app/owner.js';
import type { PluginCall, PluginStep } from '../types/hooks.js';
import { holdPage } from './holding.js';
import { callIfFunction } from './returned.js';

/** Runs `work` inside the `aroundCall` of each plugin, the first plugin outermost. */
export const callThroughPlugins = (call: PluginCall, work: () => unknown): unknown =>
  listenersOf((call.page as Load).owner).reduceRight(
    (inner, it) => (it.aroundCall ? () => it.aroundCall?.(call, inner) : inner),
    work,
  )();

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

/** The steps of a cancelled navigation never resume, so nothing else would see a view that comes late. */
function discardIfLate(visit: Visit, result: unknown): void {
  const check = (content: unknown) => {
    if (!visit.steps) contain(() => tell(visit.owner, 'discard', content), console.error);
  };
  if (isThenable(result)) result.then(check, ignore);
  else check(result);
}

/** The plugins hear of it only once it is admitted, as the old page's `exit` and the add-ons come before that. */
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
    const waits = [...afterwards].reverse().map(callIfFunction);
    if (waits.some(isThenable)) holdPage(visit, Promise.all(waits));
  }
}
