// Asks the plugins which screens (levels of a page) they retain or bring back, and passes them the
// views to mount. `PluginHost` in app/model.ts describes the three functions.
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
    // The retained screen would replace visible screens that the navigation was going to reuse.
    // Their `preventNavigation` has not been asked, so ask now, and let them stay if one refuses.
    if (screens[depth] && wouldCostInput(load.app, screens.slice(depth))) return;
    screens = [...screens.slice(0, depth), retained];
  });
  return screens;
}

export function retain(visit: Visit, screen: Screen): boolean {
  // When another router's page comes next, a screen can be retained only if the app has a shell.
  // Without one, this router's plugins are not notified of the other router's navigations.
  const mayRetain = screen.owner === visit.owner || !!visit.app.shell;
  const isRetained =
    mayRetain && isReusable(screen) && tell(screen.owner, 'retain', screen, visit).includes(true);
  if (isRetained) suspend(screen);
  return isRetained;
}

export function offerContent(visit: Visit, screen: Screen, content: unknown): unknown {
  // Returns `true` if a plugin has mounted the content, and `false` if one could not. Observers
  // receive this as the result of the `mount` step.
  const offer = () => {
    const answers = tell(visit.owner, 'mount', screen, content, visit);
    return answers.includes(true) || answers.find((answer) => answer === false);
  };
  if (!listenersOf(visit.owner).length) return false;
  const step = asStep(visit, 'mount', screen, offer);
  // Mounting a view renders it, which runs the app's code. So it goes through `aroundCall` too.
  const mayRender = !!content || !!screen.element;
  return mayRender ? callThroughPlugins({ name: 'mount', page: visit, screen }, step) : step();
}
