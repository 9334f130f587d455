// Runs plain handlers (routes that are functions, as in Backbone), and triggers Backbone's `route`
// events for Route classes.
import { advance, hasTouchedPage } from '../app/life.js';
import { appMethod, tell, tryAndReport, emit, hasOwnExecute } from '../app/owner.js';
import type { Owner, Steps, Visit } from '../app/model.js';
import { abandon } from '../app/transition.js';
import { notePage } from '../history/position.js';
import type { Method } from '../history/wrap.js';
import type { RouteData } from '../types/navigation.js';
import { toArguments } from '../url/capture.js';

/**
 * Whether the route is a plain handler that can run synchronously inside `navigate()`, as in
 * Backbone. The route must have no parent, and its router no filters. Filters shared by the `shell`
 * plugin do not count.
 */
export function runsAtOnce({ match: { record }, filters }: Visit): boolean {
  return (
    record.handler !== undefined &&
    !record.parent &&
    filters.every(({ shellRouter }) => shellRouter)
  );
}

/**
 * Calls the plain handler of a navigation. The `exitOldPage` generator runs only just before the
 * handler, so that the old page stays if a Backbone add-on refuses the call.
 */
export function runHandler(visit: Visit, exitOldPage?: Steps): void {
  const { app, match, callHandler } = visit;
  let isCalled = false;
  // An add-on or `execute` may call `navigate` before the handler runs. As in Backbone, that call
  // must push a new entry, and not replace this one as a redirect would. So protect this entry, and
  // enter `showing`, in which a `navigate` is no redirect.
  if (exitOldPage && !hasTouchedPage(visit)) notePage(app.position, 'leftAlone');
  advance(visit, 'showing');

  const prepareRun = () => {
    isCalled = true;
    if (visit.outcome) return true;
    while (exitOldPage && !exitOldPage.next().done && !visit.outcome);
    return !visit.outcome;
  };
  const callStatusHandler = (mayRun: () => boolean) => mayRun() && executeStatusHandler(visit);
  const call = (!match.errorPage && callHandler) || callStatusHandler;
  if (app.pluginHost) app.pluginHost.aroundHandler(visit, call, prepareRun);
  else call(prepareRun);
  if (!isCalled) abandon(visit);
}

/**
 * Calls the plain handler of a status route (an error page, such as `404`) through
 * `router.execute`. Such a route is not among Backbone's handlers, so Backbone has no callback for
 * it.
 */
function executeStatusHandler({ owner, match, routeData }: Visit): void {
  const { handler, name = '' } = match.record;
  const callback = (typeof handler === 'string' ? appMethod(owner, handler) : handler) as
    Method | undefined;
  // Backbone's `execute` drops an async handler's promise, so wrap the handler to report a
  // rejection. An app's own `execute` gets the unwrapped handler, which it may compare or inspect.
  const watched = () => watchHandler(owner, callback?.call(owner.router), routeData);
  owner.router.execute(callback && !hasOwnExecute(owner) ? watched : callback, [], name);
}

/** If a plain handler has returned a promise, reports its rejection, unless a plugin handles it. */
export function watchHandler(owner: Owner, result: unknown, routeData?: RouteData): void {
  tryAndReport(
    owner,
    () => tell(owner, 'handlerResult', result).find(Boolean) ?? result,
    routeData,
  );
}

/**
 * Triggers Backbone's three route events for a Route class, once its page is shown. For a plain
 * handler, Backbone triggers them itself. A status route triggers none of the three.
 */
export function triggerRouteEvents({ app, owner, match }: Visit): void {
  const { handler, source, pattern, name = '' } = match.record;
  if (handler !== undefined || source === undefined) return;
  const args = toArguments(match, pattern);
  emit(owner, `route:${name}`, ...args);
  emit(owner, 'route', name, args);
  tryAndReport(owner, () => app.backbone.trigger('route', owner.router, name, args));
}
