// Lets plugins, such as the devtools, observe each step of a navigation.
import type { PluginStep } from '../types/hooks.js';
import type { Attempt, Screen } from './model.js';

/**
 * Wraps `work` so that observers see each call as a step of `attempt` (a navigation). The step
 * belongs to `screen` (one level of the page) or, without one, to the router. If no plugin observes
 * the history, returns `work` itself, so that observing costs nothing until it is used.
 */
export const asStep = <Work extends (...args: never[]) => unknown>(
  attempt: Attempt | undefined,
  name: PluginStep['name'],
  screen: Screen | undefined,
  work: Work,
  details?: Partial<PluginStep>,
): Work => attempt?.app.reporter?.watch(attempt, name, screen, work, details) ?? work;
