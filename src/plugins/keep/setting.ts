// Reads the `keep` of a route. A value of any other kind than these is an app's own member of that name.
import type { PluginScreen } from '../../types/hooks.js';
import type { Stowage } from '../outlets/suspension/index.js';

interface Setting {
  readonly inPlace?: boolean;
  readonly staleAfter?: number;
}

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  !!value && Object.getPrototypeOf(value) === Object.prototype;

/** What is wrong with the value, and how to mend it. */
export function findFault(keep: unknown): string | undefined {
  if (typeof keep === 'string' && keep !== 'in-place') {
    return `A route has keep: '${keep}'. Use true or 'in-place'.`;
  }
  if (!isPlainObject(keep)) return undefined;
  const { inPlace = false, staleAfter = 0 } = keep;
  const unknownKey = Object.keys(keep).find((key) => key !== 'inPlace' && key !== 'staleAfter');
  if (unknownKey) return `A route's keep has no option "${unknownKey}". Use inPlace or staleAfter.`;
  if (typeof inPlace !== 'boolean') return `A route's keep needs true or false as its inPlace.`;
  const isTime = typeof staleAfter === 'number' && staleAfter >= 0;
  return isTime
    ? undefined
    : `A route's keep needs milliseconds as its staleAfter: a number of 0 or more, or Infinity.`;
}

function settingOf({ route }: PluginScreen): Setting | undefined {
  const keep: unknown = route?.keep;
  if (keep === true || keep === 'in-place') return { inPlace: keep !== true };
  return isPlainObject(keep) && !findFault(keep) ? keep : undefined;
}

export function stowageAskedBy(screen: PluginScreen): Stowage | undefined {
  const setting = settingOf(screen);
  return setting && (setting.inPlace ? 'in-place' : 'detached');
}

export const staleAfterAskedBy = (screen: PluginScreen): number | undefined =>
  settingOf(screen)?.staleAfter;
