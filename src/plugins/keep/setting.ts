// Reads a route's `keep` property, which is `true`, `'in-place'` or `{ inPlace, staleAfter }`. Any
// other kind of value, such as a function or a model, is taken to be the app's own member that
// happens to be called `keep`, and is ignored.
import type { PluginScreen } from '../../types/hooks.js';
import type { Stowage } from '../outlets/suspension/index.js';

interface Setting {
  readonly inPlace?: boolean;
  readonly staleAfter?: number;
}

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  !!value && Object.getPrototypeOf(value) === Object.prototype;

/** Returns an error message that says how to fix an invalid `keep`, or else `undefined`. */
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

/**
 * Returns how to hide the route's view while it is kept, or `undefined` if it is not to be kept. A
 * `detached` view leaves the document. An `in-place` view stays in the document, hidden by
 * `content-visibility` to preserve its layout, or by `display: none` in an older browser.
 */
export function stowageAskedBy(screen: PluginScreen): Stowage | undefined {
  const setting = settingOf(screen);
  return setting && (setting.inPlace ? 'in-place' : 'detached');
}

/**
 * Returns the route's own `staleAfter`, if it has one. `Infinity` turns off only the automatic
 * refresh of old data: an explicit `refresh()` still reaches the route.
 */
export const staleAfterAskedBy = (screen: PluginScreen): number | undefined =>
  settingOf(screen)?.staleAfter;
