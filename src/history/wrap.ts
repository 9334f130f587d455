// Helpers that patch a member of a single object, such as `Backbone.history`. A wrapped method can
// be restored, and an inherited one still follows later patches of the prototype.
import type { Open } from '../types/values.js';

export type Method = (...args: Open[]) => unknown;

export const ignore = (): void => undefined;

type Methods = Record<string, Method>;

/**
 * Call this before overriding `target[name]`, to be able to call the original later:
 * `const original = rememberMethod(target, name)`, and then `original()(...args)`. An inherited
 * method is looked up on each `original()`, as the app may patch the prototype later.
 */
export function rememberMethod(target: object, name: string): () => Method {
  const own = Object.hasOwn(target, name) && (target as Methods)[name];
  return () => (own || ((Object.getPrototypeOf(target) as Methods)[name] as Method)).bind(target);
}

/**
 * Defines a getter on a prototype, but lets an instance use the name for its own value. After
 * `this.location = x`, that instance has an ordinary `location` property, which hides the getter.
 */
export function defineOverridableGetter(
  target: object,
  name: string,
  get: (this: never) => unknown,
): void {
  Object.defineProperty(target, name, {
    get,
    set(this: object, value: unknown) {
      const member = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, name, member);
    },
    configurable: true,
  });
}

/**
 * Replaces `target[name]` with a method that calls `wrapper(original, ...args)`. Returns a function
 * that removes the wrapper.
 */
export function wrap(
  target: object,
  name: string,
  wrapper: (original: Method, ...args: Open[]) => unknown,
): () => void {
  const methods = target as Methods;
  const own = Object.hasOwn(target, name) && methods[name];
  const original = rememberMethod(target, name);
  let isActive = true;

  const wrapped = (methods[name] = (...args: unknown[]) =>
    isActive ? wrapper(original(), ...args) : original()(...args));

  return () => {
    isActive = false;
    // If other code has wrapped our wrapper since, removing ours would remove theirs too. So ours
    // stays, and only passes calls on to the original.
    if (methods[name] !== wrapped) return;
    if (own) methods[name] = own;
    else delete methods[name];
  };
}
