// Turns a transition (one navigation) into a visit, which also has a router, a matched route and
// route data. Then starts the visit's pipeline, by way of the app's `onNavigate` if it has one.
import { ignore } from '../app/calls.js';
import { advance, end } from '../app/life.js';
import type { Owner, Steps, Transition, Visit } from '../app/model.js';
import { appMethod, emit, tell, tryAndReport } from '../app/owner.js';
import { countStaying } from '../app/page.js';
import { run } from '../app/steps.js';
import { beginOutside } from '../app/transition.js';
import { createWork } from '../app/work.js';
import { notePage } from '../history/position.js';
import { createRecord } from '../table/record.js';
import { matchAlone, type Match } from '../table/table.js';
import type { Linked } from '../types/definitions.js';
import { parseUrl } from '../url/fragment.js';
import { fail } from './errors.js';
import { triggerRouteEvents } from './handlers.js';
import { loadCode } from './lazy.js';
import { pipeline } from './pipeline.js';
import { inheritPreload } from './preloads.js';
import { followRedirect, isRedirect } from './redirects.js';
import { addRouteData } from './route-data.js';

/**
 * Maps each object that was passed to `onNavigate` to its visit, because an override may call our
 * `onNavigate` much later. The object's `query` is a key too, so that a shallow copy of the object
 * finds the same visit.
 */
const handedOut = new WeakMap<object, Visit>();

/** Starts the visit for a matched route. `callHandler` is given if the route is a plain handler. */
export function open(
  transition: Transition,
  owner: Owner,
  match: Match,
  callHandler?: Visit['callHandler'],
): void {
  const kept = transition.cause === 'reload' ? 0 : countStaying(owner.app, match);
  const visit = startVisit(transition, owner, match, { callHandler, kept });
  if (!visit) return;
  owner.app.pluginHost?.beforeLoad(visit);
  if (visit.outcome) return;
  if (isRedirect(match)) run(visit, followRedirect(visit));
  else run(visit, appMethod(owner, 'onNavigate') ? passOn(visit) : pipeline(visit, complete));
}

/**
 * Turns a transition into a visit of `owner`'s router, and triggers `transition:start`. Returns
 * `undefined` if a listener has ended the visit.
 */
export function startVisit(
  transition: Transition,
  owner: Owner,
  match: Match,
  given?: Partial<Visit>,
): Visit | undefined {
  advance(transition, 'loading');
  const work = createWork(owner, match, (error) => fail(visit, error));
  const visit: Visit = addRouteData<Visit>(Object.assign(transition, work, given));
  if (match.record.item) owner.lastMatch = match;
  if (match.error) visit.routeData.error = match.error;
  inheritPreload(visit);
  tell(owner, 'start', visit);
  emit(owner, 'transition:start', visit.routeData);
  return visit.outcome ? undefined : visit;
}

function complete(visit: Visit): void {
  const { app, owner, routeData, match } = visit;
  if (match.errorPage) notePage(app.position, 'broken');
  const status = match.errorPage === 'notfound' ? 'notfound' : 'completed';
  end(visit, { status, routeData }, () => {
    triggerRouteEvents(visit);
    emit(owner, 'navigate', routeData);
  });
}

/**
 * The steps for an app that overrides `onNavigate`: loads any lazy code, and calls the override
 * with the Route class. A route without a class, such as a plain handler, skips the override.
 */
function* passOn(visit: Visit): Steps {
  const { app, owner, routeData, match } = visit;
  const code = loadCode(visit);
  yield code?.catch(ignore);
  const linked = match.record.routeClass;
  if (!linked) return yield* pipeline(visit, complete, code);

  const { params, query, uriFragment } = routeData;
  const data = { linked, params, query, uriFragment };
  handedOut.set(data, visit).set(query, visit);
  advance(visit, 'matched');
  const result = owner.router.onNavigate(data);
  if (visit.phase !== 'matched') return void tryAndReport(owner, () => result);

  // The override has not called the built-in `onNavigate` yet. If it does so later, `runLinked`
  // replaces these steps. If its result settles first, assume that it has shown the page itself.
  yield result;
  notePage(app.position, 'drawn');
  end(visit, { status: 'completed', routeData });
}

/**
 * Implements `router.onNavigate`, which runs the Route class `data.linked`. A call from an override
 * continues the visit that is waiting, and a direct call by the app starts a new visit. `waiter` is
 * called when the visit ends, or at once if a newer navigation has made the call stale.
 */
export function runLinked(owner: Owner, data: Linked, waiter: () => void): void {
  const { app } = owner;
  const { linked, params = {}, query = {}, uriFragment = '' } = data;
  const waiting = app.pending?.phase === 'matched' ? (app.pending as Visit) : undefined;
  const given = handedOut.get(data) ?? handedOut.get(query) ?? waiting;
  if (given?.outcome && given !== app.latest) return waiter();

  const url = parseUrl(uriFragment);
  const match = given?.match ?? matchAlone(createRecord(undefined, linked), url);
  const begin = () => {
    const transition = beginOutside(app, url);
    return transition && startVisit(transition, owner, match);
  };
  const visit = (given === waiting && given) || begin();
  if (!visit) return waiter();
  if (linked !== match.record.routeClass) {
    visit.match = { ...match, record: { ...match.record, routeClass: linked } };
  }
  Object.assign(visit.routeData, { params, query, uriFragment });
  advance(visit, 'loading');
  visit.waiters.push(waiter);
  run(visit, pipeline(visit, complete));
}
