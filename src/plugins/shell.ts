import { serveAsShell } from '../hooks/shell.js';
import type { Plugin } from '../types/router.js';
import { throwIfUncalled } from './uncalled.js';

/**
 * Makes this router the shell of the app: its filters, `preventNavigation`, plugins, `statusRoutes`
 * (error pages), context, route names and events then apply to every other router too.
 */
export function shell(...args: []): Plugin {
  throwIfUncalled('shell', ...args);
  return (router) => serveAsShell(router);
}
