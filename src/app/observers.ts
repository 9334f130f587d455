// Lets plugins follow each step of a navigation. That costs nothing until one does.
import type { PluginStep } from '../types/hooks.js';
import type { Attempt, Screen } from './model.js';

/** Makes `work` a step of a navigation, on behalf of a screen or else of the router. */
export const asStep = <Work extends (...args: never[]) => unknown>(
  attempt: Attempt | undefined,
  name: PluginStep['name'],
  screen: Screen | undefined,
  work: Work,
  details?: Partial<PluginStep>,
): Work => attempt?.app.reporter?.watch(attempt, name, screen, work, details) ?? work;
