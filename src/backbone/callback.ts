// Starts our navigation when Backbone's `loadUrl` picks a route of ours. Backbone's own callback
// for the route still runs, and with it `_extractParameters`, `execute` and any add-on (a Backbone
// plugin) that wraps the handler. A gate (a proxy around the handler, see gate.ts) shows whether
// the add-ons let the call through. If they do not, the navigation is cancelled.
import { demoteWinner, lookUp } from '../app/matching.js';
import type { Owner, Transition } from '../app/model.js';
import { within } from '../app/origin.js';
import { vacate } from '../app/page.js';
import { abandon, beginOutside } from '../app/transition.js';
import { rememberMethod, type Method } from '../history/wrap.js';
import { respell } from '../navigation/write.js';
import { open } from '../pipeline/open.js';
import type { Match } from '../table/table.js';
import { toArguments } from '../url/capture.js';
import { Gate } from './gate.js';
import type { RouteRegExp } from './route-regexp.js';

/**
 * Runs the route that Backbone has picked for `fragment`. `callback` is the function that
 * Backbone's `Router#route` made for that route.
 */
export function onPicked(regExp: RouteRegExp, callback: Method, fragment: string): void {
  const { owner, record, gate } = regExp;
  const { app } = owner;
  demoteWinner(app);
  const match = regExp.matchIn(fragment);
  if (!match) return;
  const { url } = lookUp(app, fragment);
  const transition = app.pending?.phase === 'dispatching' ? app.pending : beginOutside(app, url);
  if (!transition) return;
  respell(transition, url, match.url);

  if (record.handler === undefined) {
    const isCalled = passesAddOns(transition, regExp, match, () => callback(fragment));
    return isCalled ? open(transition, owner, match) : abandon(transition);
  }
  open(transition, owner, match, (prepareRun) => {
    if (gate) gate.approve = () => prepareGatedRun(transition, gate, prepareRun);
    else if (!prepareRun()) return;
    // If a filter has delayed the handler, other fragments may have been looked up since. Put this
    // match back in the cache, where `_extractParameters` will look for it.
    app.lookup = { fragment, url, matches: [match] };
    callback(fragment);
  });
}

/**
 * Called when the add-ons let a call through to a handler function. Returns whether the handler may
 * run. An async add-on may do so after we have cancelled the transition (the navigation). Backbone
 * would still run the handler, so exit the old page for it, unless a newer navigation has begun.
 */
function prepareGatedRun(transition: Transition, gate: Gate, prepareRun: () => boolean): boolean {
  const { app, outcome } = transition;
  gate.approve = undefined;
  if (outcome && app.latest === transition) vacate(app);
  return prepareRun();
}

/**
 * Runs Backbone's callback for a Route class. Returns true if the add-ons let the call through to
 * the gate at once, and the transition has not ended meanwhile.
 */
function passesAddOns(
  transition: Transition,
  { owner, gate = new Gate(owner) }: RouteRegExp,
  match: Match,
  callback: () => void,
): boolean {
  const { app } = owner;
  let isCalled = false;
  gate.approve = (args) => {
    if (transition.outcome) {
      // An async add-on has let the call through after we cancelled the transition, so start the
      // route anew. But ignore a stale call: one after a newer navigation, or with another URL's
      // params.
      const params = toArguments(match, match.record.pattern).slice(0, -1);
      if (app.latest !== transition || params.some((it, at) => String(it) !== String(args[at]))) {
        return false;
      }
      const again = beginOutside(app, match.url);
      if (again) open(again, owner, match);
    }
    gate.approve = undefined;
    return (isCalled = true);
  };

  const execute = wrapExecute(owner);
  execute.isSilent = true;
  try {
    within(transition, callback);
  } finally {
    execute.isSilent = false;
  }
  return isCalled && !transition.outcome;
}

/**
 * Wraps `router.execute`, once, and returns the wrapper's state. If `isSilent` is set on that
 * state, the next `execute` returns `false`, which stops Backbone from triggering its `route`
 * events. For a Route class, we trigger those events ourselves once the page is shown.
 */
function wrapExecute(owner: Owner): NonNullable<Owner['execute']> {
  const { router } = owner;
  if (owner.execute?.wrapper === router.execute) return owner.execute;
  const state = { inner: router.execute, wrapper: {}, isSilent: false };
  const execute = rememberMethod(router, 'execute');
  state.wrapper = router.execute = (...args: unknown[]) => {
    const { isSilent } = state;
    state.isSilent = false;
    const result = execute()(...args);
    return !isSilent && result;
  };
  return (owner.execute = state);
}
