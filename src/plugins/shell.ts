import { serveAsShell } from '../hooks/shell.js';
import type { Plugin } from '../types/router.js';
import { refuseRouter } from './uncalled.js';

/** Has this router's filters, guard, plugins, status routes, context, names and events serve every router. */
export function shell(...args: []): Plugin {
  refuseRouter('shell', ...args);
  return (router) => serveAsShell(router);
}
