import type { Router } from '../public.js';

/**
 * Throws if a plugin's factory is passed a router. That happens when an app writes `plugins:
 * [links]` instead of `plugins: [links()]`, which would silently install nothing.
 */
export function throwIfUncalled(name: string, argument?: unknown): void {
  if (typeof (argument as Partial<Router> | undefined)?.addRoutes === 'function') {
    throw new TypeError(`plugins has ${name} itself. Call it, as in plugins: [${name}()].`);
  }
}
