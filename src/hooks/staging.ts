// Asks the plugins which screens they keep or bring back, and hands them the views to mount.
import { wouldCostInput } from '../app/input.js';
import type { Load, Screen, Visit } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { listenersOf, tell } from '../app/owner.js';
import { isReusable, suspend } from '../app/screen.js';
import { levelsOf } from '../table/record.js';
import { callThroughPlugins } from './hook-calls.js';

export function revive(load: Load, staying: Screen[]): Screen[] {
  const offered = tell(load.owner, 'revive', load).find(Boolean) as Screen[] | undefined;
  if (!offered) return staying;
  let screens = staying;
  levelsOf(load.match.record).forEach((level, depth) => {
    const parent = screens[depth - 1];
    const fits = (it: Screen) => it.record === level && it.parent === parent && isReusable(it);
    const retained = depth <= screens.length && offered.find(fits);
    if (!retained || retained === screens[depth]) return;
    // The screens that were to stay have not been asked whether they may go.
    if (screens[depth] && wouldCostInput(load.app, screens.slice(depth))) return;
    screens = [...screens.slice(0, depth), retained];
  });
  return screens;
}

export function retain(visit: Visit, screen: Screen): boolean {
  // Only under a shell does a router hear when another router's page is left.
  const isHeard = screen.owner === visit.owner || !!visit.app.shell;
  const isRetained =
    isHeard && isReusable(screen) && tell(screen.owner, 'retain', screen, visit).includes(true);
  if (isRetained) suspend(screen);
  return isRetained;
}

export function offerContent(visit: Visit, screen: Screen, content: unknown): unknown {
  // Observers get `true` if a plugin has mounted the content, and `false` if one could not.
  const offer = () => {
    const answers = tell(visit.owner, 'mount', screen, content, visit);
    return answers.includes(true) || answers.find((answer) => answer === false);
  };
  if (!listenersOf(visit.owner).length) return false;
  const step = asStep(visit, 'mount', screen, offer);
  // A view renders as it is mounted, and that is the app's code.
  const mayRender = !!content || !!screen.element;
  return mayRender ? callThroughPlugins({ name: 'mount', page: visit, screen }, step) : step();
}
