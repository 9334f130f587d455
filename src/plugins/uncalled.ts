import type { Router } from '../public.js';

/** With `plugins: [links]`, it is `links` itself that gets the router, and nothing would be installed. */
export function refuseRouter(name: string, argument?: unknown): void {
  if (typeof (argument as Partial<Router> | undefined)?.addRoutes === 'function') {
    throw new TypeError(`plugins has ${name} itself. Call it, as in plugins: [${name}()].`);
  }
}
