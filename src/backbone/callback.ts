// What happens when Backbone picks a route of ours. Its own callback for the route still runs, with
// `_extractParameters`, `execute` and whatever add-ons have put around the handler.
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

/** `callback` is the one that Backbone has made for the route. */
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
    // Behind a filter, Backbone may have asked about other fragments since.
    app.lookup = { fragment, url, matches: [match] };
    callback(fragment);
  });
}

/** An add-on may call the handler after its transition was given up. As in Backbone, it then runs. */
function prepareGatedRun(transition: Transition, gate: Gate, prepareRun: () => boolean): boolean {
  const { app, outcome } = transition;
  gate.approve = undefined;
  if (outcome && app.latest === transition) vacate(app);
  return prepareRun();
}

/** Runs Backbone's callback for a Route class, and tells whether that has reached the gate. */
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
      // An add-on that waited calls now. It may have waited for an earlier visit, with other params.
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

/** For a Route class, `execute` has to answer `false`, so that Backbone's events can wait until it is shown. */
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
