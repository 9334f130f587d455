import { pluginHooks } from '../router.js';
import type { BuiltInListeners } from '../types/built-in.js';
import type { Router } from '../types/router.js';

/** Listens, also to the moments that are not public. Returns a function that stops it. */
export const listenAsBuiltIn = (router: Router, listeners: BuiltInListeners): (() => void) =>
  pluginHooks(router).listen(listeners);
