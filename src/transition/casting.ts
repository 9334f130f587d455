import type { Match } from '../table/table.js';
import { Screen } from './screen.js';
import { levelsOf } from './stage.js';
import type { Transition } from './transition.js';

/** Gives every level a screen: the one on stage if it can stay, a retained or preloaded one, or a new one. */
export function castScreens(transition: Transition): void {
  const { director, attempt, routeData, preloaded } = transition;
  const { record, params } = transition.match as Match;
  const onStage = director.stage.screens;
  const screens: Screen[] = (transition.screens = []);
  const revived = director.listeners.call('revive', transition).find(Boolean) as
    Screen[] | undefined;
  let fitting = attempt.cause === 'reload' ? 0 : director.stage.countKept(transition.match);
  transition.kept = 0;

  for (const [depth, level] of levelsOf(record).entries()) {
    const parent = screens[depth - 1];
    const fits = (screen: Screen) => screen.record === level && screen.parent === parent;
    const spare = revived?.find((it) => fits(it) && it.phase === 'shown');
    if (spare && spare !== onStage[depth]) fitting = 0;
    const staying = depth < fitting ? onStage[depth] : undefined;
    const prepared = preloaded.find((it) => fits(it) && it.phase === 'new');
    const screen =
      spare ?? staying ?? prepared ?? new Screen(director, level, parent, params, routeData);
    // A route's `initialize` may have navigated away.
    if (transition.outcome) return void screen.route?.stopListening();
    if (screen === onStage[depth]) transition.kept++;
    screens.push(screen);
  }
  // The parent that a screen was preloaded for may have gone since.
  for (const screen of preloaded) if (!screens.includes(screen)) screen.drop();
}
