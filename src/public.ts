// The public API, without the plugins. A plugin imports this file where an app would import
// `backbone.vagus`, because index.ts imports the plugins.
export { Route } from './route.js';
export { pluginHooks, Router } from './router.js';

export type { Plugin, RouterOptions } from './types/router.js';
export type { Definition, Routes } from './types/definitions.js';
export type {
  PluginCall,
  PluginHooks,
  PluginLifetime,
  PluginListeners,
  PluginObserver,
  PluginPage,
  PluginScreen,
} from './types/hooks.js';
export type { Expectations } from './types/expectations.js';
export type { Params } from './types/patterns.js';
export type { Register } from './types/register.js';
export type { Target } from './types/targets.js';
export type {
  Blocked,
  Cause,
  Filter,
  Level,
  Outcome,
  RouteData,
  RouteLocation,
  RouteMatch,
  VisitOptions,
} from './types/navigation.js';
