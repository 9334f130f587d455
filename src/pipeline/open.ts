// Has a router take a transition on, and sees it to its end.
import type { Owner, Steps, Transition } from '../app/model.js';
import { appMethod, attempt, emit, tell } from '../app/owner.js';
import { countKept } from '../app/page.js';
import { run } from '../app/steps.js';
import { createTransition, depart, end } from '../app/transition.js';
import { noteBroken, noteDrawn } from '../history/position.js';
import { createRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { Linked } from '../types/definitions.js';
import { parseUrl } from '../url/fragment.js';
import { fail } from './errors.js';
import { triggerRouteEvents } from './handlers.js';
import { loadCode } from './lazy.js';
import { pipeline } from './pipeline.js';
import { inheritPreload } from './preloads.js';
import { followRedirect, isRedirect } from './redirects.js';
import { createRouteData } from './route-data.js';

/**
 * Which transition each object given to `onNavigate` was for, should an override pass it on late.
 * Its `query` is a key too, by which a copy of it is known.
 */
const handedOut = new WeakMap<object, Transition>();

/** Runs a matched route. */
export function open(transition: Transition, owner: Owner, match: Match): void {
  if (!announce(transition, owner, match)) return;
  if (owner.listeners.length) {
    transition.kept = transition.cause === 'reload' ? 0 : countKept(owner.app, match);
    attempt(owner, () => void tell(owner, 'beforeLoad', transition));
    if (transition.outcome) return;
  }
  const isOverridden = appMethod(owner, 'onNavigate');
  const steps = isRedirect(transition) ? followRedirect : isOverridden ? passOn : pipeline;
  run(transition, steps(transition));
}

/** Gives a transition its router and its route data. Tells whether `transition:start` has left it alive. */
export function announce(transition: Transition, owner: Owner, match?: Match): boolean {
  transition.phase = 'loading';
  transition.owner = owner;
  transition.match = match as Match;
  transition.onError = fail;
  transition.onDone = complete;
  transition.routeData = createRouteData(transition, match);
  if (match?.record.item) owner.lastMatch = match;
  inheritPreload(transition);
  emit(owner, 'transition:start', transition.routeData);
  return !transition.outcome;
}

function complete(transition: Transition): void {
  const { app, owner, routeData, match } = transition;
  if (match.standIn) noteBroken(app.position);
  const status = match.standIn === 'notfound' ? 'notfound' : 'completed';
  end(transition, { status, routeData }, () => {
    triggerRouteEvents(transition);
    emit(owner, 'navigate', routeData);
  });
}

/** Gets the code, and gives a Route class to the app's own `onNavigate`. */
function* passOn(transition: Transition): Steps {
  const { app, owner, routeData, match } = transition;
  yield loadCode(transition);
  const linked = match.record.routeClass;
  if (!linked) return yield* pipeline(transition);

  const { params, query, uriFragment } = routeData;
  const data = { linked, params, query, uriFragment };
  handedOut.set(data, transition).set(query, transition);
  transition.phase = 'matched';
  const result = owner.router.onNavigate(data);
  if (transition.phase !== 'matched') return void attempt(owner, () => result);

  // The override has not passed the call on. Unless it does so later, it has shown the page itself.
  yield result;
  noteDrawn(app.position);
  end(transition, { status: 'completed', routeData });
}

/** The work of `router.onNavigate`, whether an override passes the call on or the app makes it. */
export function onNavigate(owner: Owner, data: Linked, onEnd: () => void): void {
  const { app } = owner;
  const { linked, params = {}, query = {}, uriFragment = '' } = data;
  const waiting = app.pending?.phase === 'matched' ? app.pending : undefined;
  const given = handedOut.get(data) ?? handedOut.get(query) ?? waiting;
  if (given?.outcome && given !== app.latest) return onEnd();

  const url = parseUrl(uriFragment);
  const match = given?.match ?? {
    record: createRecord(undefined, linked),
    url,
    params: {},
    groups: [],
  };
  const transition = (given === waiting && given) || createTransition(app, 'stay', url, 'replace');
  if (transition !== given && !(depart(transition) && announce(transition, owner, match))) {
    return onEnd();
  }
  if (linked !== match.record.routeClass) {
    transition.match = { ...match, record: { ...match.record, routeClass: linked } };
  }
  Object.assign(transition.routeData, { params, query, uriFragment });
  transition.phase = 'loading';
  transition.onEnd = onEnd;
  run(transition, pipeline(transition));
}
