// Each item of `Backbone.history.handlers` has a RegExp, which Backbone tests against the fragment.
// Our routes use this subclass, which asks our route table instead of running the expression.
import { lookUp } from '../app/matching.js';
import type { Owner } from '../app/model.js';
import type { RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { Gate } from './gate.js';

/** Links a Backbone handler to our router's state (`owner`) and to the route (`record`). */
export interface Binding {
  readonly owner: Owner;
  readonly record: RouteRecord;
  /**
   * Detects whether Backbone add-ons call the route's callback. It is `undefined` if Backbone was
   * given the app's callback itself, with no proxy around it.
   */
  readonly gate: Gate | undefined;
}

/**
 * Acts as an ordinary RegExp until `isAdded` is set. From then on, `test` and `exec` use the route
 * table's match, which is cached for the fragment, takes linear time and knows our pattern syntax.
 */
export class RouteRegExp extends RegExp implements Binding {
  declare readonly owner: Owner;
  declare readonly record: RouteRecord;
  declare readonly gate: Gate | undefined;
  isAdded = false;

  matchIn(fragment: string): Match | undefined {
    const { matches } = lookUp(this.owner.app, fragment);
    for (let at = 0; at < matches.length; at++) {
      if (matches[at]?.record === this.record) return matches[at];
    }
    return undefined;
  }

  override test(fragment: string): boolean {
    return this.isAdded ? !!this.matchIn(fragment) : super.test(fragment);
  }

  override exec(fragment: string): RegExpExecArray | null {
    if (!this.isAdded) return super.exec(fragment);
    const match = this.matchIn(fragment);
    if (!match) return null;
    const found = Object.assign([fragment, ...match.groups], { index: 0, input: fragment });
    return (this.record.regExp && super.exec(fragment)) ?? (found as RegExpExecArray);
  }
}

/**
 * Makes a route match by the app's own `regExp` instead of by a pattern. Returns a `RouteRegExp`
 * copy of it, including any properties that add-ons have set on it.
 */
export function adoptRegExp(binding: Binding, regExp: RegExp): RouteRegExp {
  binding.record.regExp = regExp;
  return Object.assign(new RouteRegExp(regExp, regExp.flags.replace('g', '')), regExp, binding);
}
