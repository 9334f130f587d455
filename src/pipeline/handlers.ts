// Runs a plain handler, and raises Backbone's events for a route that is not one.
import { advance, hasReachedScreen } from '../app/life.js';
import { appMethod, tell, tryAndReport, emit, hasOwnExecute } from '../app/owner.js';
import type { Owner, Steps, Visit } from '../app/model.js';
import { abandon } from '../app/transition.js';
import { notePage } from '../history/position.js';
import type { Method } from '../history/wrap.js';
import type { RouteData } from '../types/navigation.js';
import { toArguments } from '../url/capture.js';

/** A plain handler runs at once, as in Backbone, unless there is something to wait for. */
export function runsAtOnce({ match: { record }, filters }: Visit): boolean {
  return record.handler !== undefined && !record.parent && filters.every(({ lender }) => lender);
}

/** `makeWay` is left for the last moment, so that the page stays if an add-on refuses the handler. */
export function runHandler(visit: Visit, makeWay?: Steps): void {
  const { app, match, callHandler } = visit;
  let isCalled = false;
  // As in Backbone, what an add-on or `execute` does on the way to the handler is no redirect.
  if (makeWay && !hasReachedScreen(visit)) notePage(app.position, 'leftAlone');
  advance(visit, 'showing');

  const prepareRun = () => {
    isCalled = true;
    if (visit.outcome) return true;
    while (makeWay && !makeWay.next().done && !visit.outcome);
    return !visit.outcome;
  };
  const callStatusHandler = (mayRun: () => boolean) => mayRun() && executeStatusHandler(visit);
  const call = (!match.errorPage && callHandler) || callStatusHandler;
  if (app.pluginHost) app.pluginHost.aroundHandler(visit, call, prepareRun);
  else call(prepareRun);
  if (!isCalled) abandon(visit);
}

/** A status route has no item among Backbone's handlers. */
function executeStatusHandler({ owner, match, routeData }: Visit): void {
  const { handler, name = '' } = match.record;
  const callback = (typeof handler === 'string' ? appMethod(owner, handler) : handler) as
    Method | undefined;
  // Backbone's `execute` drops the promise of an async handler. An app's own must get the real one.
  const watched = () => watchHandler(owner, callback?.call(owner.router), routeData);
  owner.router.execute(callback && !hasOwnExecute(owner) ? watched : callback, [], name);
}

/** Reports the rejection of what a plain handler has returned, unless a plugin deals with that. */
export function watchHandler(owner: Owner, result: unknown, routeData?: RouteData): void {
  tryAndReport(
    owner,
    () => tell(owner, 'handlerResult', result).find(Boolean) ?? result,
    routeData,
  );
}

/** Backbone's own three events, which for a Route class wait until it is shown. */
export function triggerRouteEvents({ app, owner, match }: Visit): void {
  const { handler, source, pattern, name = '' } = match.record;
  if (handler !== undefined || source === undefined) return;
  const args = toArguments(match, pattern);
  emit(owner, `route:${name}`, ...args);
  emit(owner, 'route', name, args);
  tryAndReport(owner, () => app.backbone.trigger('route', owner.router, name, args));
}
