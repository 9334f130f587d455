export { Vagus as default } from './namespace.js';
export { Route } from './route.js';
export { pluginHooks, Router } from './router.js';

export { announce } from './plugins/announce/index.js';
export { keep } from './plugins/keep/index.js';
export { links } from './plugins/links/index.js';
export { logger } from './plugins/logger.js';
export { outlets } from './plugins/outlets/index.js';
export { perUser } from './plugins/per-user.js';
export { progress } from './plugins/progress.js';
export { requests } from './plugins/requests/index.js';
export { scroll } from './plugins/scroll/index.js';
export { shell } from './plugins/shell.js';
export { skeletons } from './plugins/skeletons.js';
export { sticky } from './plugins/sticky.js';
export { viewTransitions } from './plugins/view-transitions.js';

export type { Plugin, RouterOptions } from './types/router.js';
export type { Definition, Routes } from './types/definitions.js';
export type { PluginListeners, PluginObserver, PluginPage, PluginScreen } from './types/hooks.js';
export type { Expectations } from './types/expectations.js';
export type { Params } from './types/patterns.js';
export type { Register } from './types/register.js';
export type { Target } from './types/targets.js';
export type {
  Blocked,
  Filter,
  Level,
  Outcome,
  RouteData,
  RouteLocation,
  RouteMatch,
  VisitOptions,
} from './types/navigation.js';
