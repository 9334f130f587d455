import { pluginHooks } from '../router.js';
import type { BuiltInListeners } from '../types/built-in.js';
import type { Router } from '../types/router.js';

/**
 * Like `pluginHooks(router).listen`, but also accepts the listeners that are not public. Returns a
 * function that removes them.
 */
export const listenAsBuiltIn = (router: Router, listeners: BuiltInListeners): (() => void) =>
  pluginHooks(router).listen(listeners);
