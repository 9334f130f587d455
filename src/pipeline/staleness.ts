// A refresh makes screens stale. Whichever visit next keeps one on its page fetches its data again.
import type { Screen, Load } from '../app/model.js';
import { tell } from '../app/owner.js';

export const isStale = ({ phase, epoch, owner }: Screen): boolean =>
  phase === 'shown' && epoch < owner.app.epoch;

export function finishRefresh(screen: Screen, load: Load): void {
  const { app, owner, routeData } = load;
  const { params, query, uriFragment } = screen.routeData;
  screen.epoch = app.epoch;
  Object.assign(screen.routeData, routeData, { params, query, uriFragment });
  screen.route?.trigger('refresh', routeData);
  if (!load.outcome) tell(owner, 'refresh', screen, load);
}
