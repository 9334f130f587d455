// Lets us see whether the add-ons around a route's callback call it.
import type { Owner } from '../app/model.js';
import { isLoad } from '../app/work.js';
import type { Method } from '../history/wrap.js';
import { watchHandler } from '../pipeline/handlers.js';

/** The traps of a proxy that Backbone and its add-ons get as a route's callback. To them it is the handler itself. */
export class Gate implements ProxyHandler<Method> {
  /** Tells whether the call may go on. */
  approve: ((args: unknown[]) => boolean) | undefined;
  private readonly owner: Owner;

  constructor(owner: Owner) {
    this.owner = owner;
  }

  apply(handler: Method, self: unknown, args: unknown[]): unknown {
    if (this.approve?.(args) === false) return undefined;
    const { running } = this.owner.app;
    const routeData = isLoad(running) ? running.routeData : undefined;
    const result = handler.apply(self, args);
    // Backbone's `execute` drops the promise of an async handler.
    watchHandler(this.owner, result, routeData);
    return result;
  }
}
