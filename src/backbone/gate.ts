// Add-ons (Backbone plugins, such as route filters) wrap a route's callback, and refuse a
// navigation by never calling it. A gate lets us see whether, and when, they do call it.
import type { Owner } from '../app/model.js';
import { isLoad } from '../app/work.js';
import type { Method } from '../history/wrap.js';
import { watchHandler } from '../pipeline/handlers.js';

/**
 * The traps for a `Proxy` around a route's handler. Backbone and its add-ons receive that proxy as
 * the route's callback, and to them it looks like the handler itself.
 */
export class Gate implements ProxyHandler<Method> {
  /** If set, it is called before the handler. When it returns `false`, the handler does not run. */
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
    // Backbone's `execute` discards the promise of an async handler, so report a rejection from
    // here.
    watchHandler(this.owner, result, routeData);
    return result;
  }
}
