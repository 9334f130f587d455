// Asks the routes that would be left, and their router, whether they object.
import { contain, isThenable } from '../app/calls.js';
import { cancelLoading } from '../app/life.js';
import { findAnswer } from '../app/matching.js';
import type { App, Guard, Move, Owner, Screen, Transition } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { report, toLocation } from '../app/owner.js';
import { assignedRoute, countKept } from '../app/page.js';
import type { RouteLocation } from '../types/navigation.js';
import type { Bag } from '../types/values.js';

/** The guards that have a say if `kept` screens stay: those of routes, child first, then the router's. */
function findGuards({ owners, screens, shell }: App, kept: number): Guard[] {
  const guards: Guard[] = [];
  const add = (holder: Bag | undefined, owner: Owner) => {
    if (holder?.preventNavigation) guards.push([holder, owner]);
  };
  for (const owner of owners) add(assignedRoute(owner), owner);
  for (let at = screens.length - 1; at >= kept; at--) {
    const { route, owner, isLost } = screens[at] as Screen;
    if (!isLost?.()) add(route, owner);
  }
  for (const owner of owners) if (!owner.isAway) add(owner.router, owner);
  return shell?.guards(guards) ?? guards;
}

/** A guard that throws refuses, so that a bug cannot cost the user their input. */
function askGuard([holder, owner]: Guard, to: RouteLocation | null): unknown {
  const guard: unknown = holder.preventNavigation;
  return contain(
    (): unknown => (typeof guard === 'function' ? guard.call(holder, to) : guard),
    (error) => {
      report(owner, error);
      return true;
    },
  );
}

export const hasGuards = (app: App): boolean => !!findGuards(app, 0).length;

/** The guards that have let a navigation through are not asked again when it leaves the document. */
export function refusesUnload(app: App, { asked = [], options }: Partial<Transition>): boolean {
  const refuses = (guard: Guard) => !asked.includes(guard[0]) && askGuard(guard, null);
  return !options?.force && findGuards(app, 0).some(refuses);
}

export const destinationOf = ({ url, options }: Transition | Move, owner: Owner): RouteLocation =>
  toLocation(owner, { url, state: options.state ?? {} });

/**
 * Tells whether the guards let an attempt through at once. If one refuses, `block` is called.
 * If one takes its time, `goOn` is called once all agree, unless another attempt has come in between.
 */
export function passesGuards(
  attempt: Transition | Move,
  goOn: () => unknown,
  block: (by: Owner) => void,
): boolean {
  const { app, kind, url, asked, options } = attempt;
  if (options.force || !hasGuards(app)) return true;

  const kept = kind === 'stay' ? 0 : countKept(app, findAnswer(app, url)?.match);
  for (const guard of findGuards(app, kept)) {
    const [holder, owner] = guard;
    if (asked.includes(holder)) continue;
    asked.push(holder);
    const screen = app.screens.find(({ route }) => route === holder);
    const ask = asStep(attempt, 'guard', screen, askGuard, { hook: holder.preventNavigation });
    const answer = ask(guard, destinationOf(attempt, owner));
    if (attempt.outcome) return false;
    if (!answer) continue;

    if (isThenable(answer)) {
      // A slow page must not arrive under the open question.
      cancelLoading(app);
      answer.then((refuses) => {
        if (attempt.outcome) return;
        if (refuses) block(owner);
        else if (passesGuards(attempt, goOn, block)) goOn();
      });
    } else block(owner);
    return false;
  }
  return true;
}
