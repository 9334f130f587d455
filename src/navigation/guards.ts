// Asks the leave guards (`preventNavigation`) whether a navigation may go ahead: those of the
// routes that it would leave, and then those of the routers.
import { isThenable } from '../app/calls.js';
import { askGuard, findGuards } from '../app/input.js';
import { cancelLoading } from '../app/life.js';
import { findHandler } from '../app/matching.js';
import type { App, GuardHolder, Move, Owner, Transition } from '../app/model.js';
import { toLocation } from '../app/owner.js';
import { countStaying } from '../app/page.js';
import type { RouteLocation } from '../types/navigation.js';

export const hasGuards = (app: App): boolean => !!findGuards(app).length;

export const destinationOf = ({ url, options }: Transition | Move, owner: Owner): RouteLocation =>
  toLocation(owner, { url, state: options.state ?? {} });

function guardsFor({ app, kind, url }: Transition | Move): GuardHolder[] {
  const staying = kind === 'stay' ? 0 : countStaying(app, findHandler(app, url)?.match);
  return findGuards(app, app.screens.slice(staying));
}

/**
 * Asks the guards one by one, and returns true if all agree synchronously. Otherwise returns false,
 * and calls `block` if a guard refuses, or `goOn` once all async guards have agreed. Neither is
 * called if `attempt` has ended by then, as when a newer navigation has cancelled it.
 */
export function passesGuards(
  attempt: Transition | Move,
  goOn: () => unknown,
  block: (by: Owner) => void,
): boolean {
  const { app, asked, options } = attempt;
  if (options.force || !hasGuards(app)) return true;

  for (const guard of attempt.guards ?? guardsFor(attempt)) {
    const [holder, owner] = guard;
    if (asked.includes(holder)) continue;
    asked.push(holder);
    const ask = app.reporter?.watchGuard(attempt, holder, askGuard) ?? askGuard;
    const question = (attempt.question = new AbortController());
    const answer = ask(guard, destinationOf(attempt, owner), question);
    if (attempt.outcome) return false;

    if (isThenable(answer)) {
      // Cancel any page that is still loading, or it could appear behind the guard's open dialog.
      cancelLoading(app);
      answer.then((refuses) => {
        attempt.question = undefined;
        if (attempt.outcome) return;
        if (refuses) block(owner);
        else if (passesGuards(attempt, goOn, block)) goOn();
      });
      return false;
    }
    attempt.question = undefined;
    if (!answer) continue;
    block(owner);
    return false;
  }
  return true;
}
