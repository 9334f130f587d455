// Keeps what was loaded from being used again.
import { cancel, depart } from '../app/life.js';
import type { Load } from '../app/model.js';
import { loadsOf } from '../app/origin.js';
import { tellAll } from '../app/owner.js';
import { outdate } from '../app/page.js';
import { repeat } from '../app/transition.js';
import { open } from '../pipeline/open.js';
import type { PluginPage } from '../types/hooks.js';

/** The visits that have taken over the route data of a preload which is outdated. */
const tainted = new WeakSet<PluginPage>();

/** Outdates all but what this page is about to load: preloads, the page on screen and those kept off it. */
export function forgetAllBefore(page: PluginPage): void {
  const { app } = page as Load;
  const loads = loadsOf(app);
  for (const { screens } of [app, ...loads]) outdate(screens.filter(({ fetched }) => fetched));
  for (const load of loads) {
    if (load.kind !== 'preload' && load.preloaded) tainted.add(load);
    else if (load.kind === 'preload' && load !== page) cancel(load);
  }
  tellAll(app, 'forget');
}

export const usesOutdated = (page: PluginPage): boolean =>
  tainted.has(page) || (page as Load).screens.some(({ isOutdated }) => isOutdated);

/** Runs a visit again from the start, with new routes and route data. A preload just ends. */
export function startOver(page: PluginPage): void {
  const load = page as Load;
  if (load.kind === 'preload') return cancel(load);
  const { owner, match, callHandler } = load;
  const again = repeat(load);
  if (depart(again)) open(again, owner, match.inPlaceOf ?? match, callHandler);
}
