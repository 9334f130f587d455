import { serveAsShell } from '../hooks/shell.js';
import type { Plugin } from '../types/router.js';
import { refuseRouter } from './uncalled.js';

/**
 * Makes this router the shell of the app: its filters, `preventNavigation`, plugins, status routes,
 * context, route names and events then apply to every other router too.
 */
export function shell(...args: []): Plugin {
  refuseRouter('shell', ...args);
  return (router) => serveAsShell(router);
}
