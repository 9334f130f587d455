// The RegExp that a route of ours has among Backbone's handlers.
import { lookUp } from '../app/matching.js';
import type { Owner } from '../app/model.js';
import type { RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { Gate } from './gate.js';

export interface Binding {
  readonly owner: Owner;
  readonly record: RouteRecord;
  /** Missing if Backbone was given the app's own callback. */
  readonly gate: Gate | undefined;
}

/** Once its route is added, it answers from the index: at once, in linear time, and in our syntax. */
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

/** Has the app's own RegExp do the matching for a route. It is copied, with whatever add-ons keep on it. */
export function adoptRegExp(binding: Binding, regExp: RegExp): RouteRegExp {
  binding.record.regExp = regExp;
  return Object.assign(new RouteRegExp(regExp, regExp.flags.replace('g', '')), regExp, binding);
}
