// Stands between one object and a method of its own, and can step out again.
import type { Open } from '../types/values.js';

export type Method = (...args: Open[]) => unknown;

export const ignore = (): void => undefined;

type Methods = Record<string, Method>;

/** Keeps hold of a method that is about to be covered. An inherited one may yet be patched by the app. */
export function rememberMethod(target: object, name: string): () => Method {
  const own = Object.hasOwn(target, name) && (target as Methods)[name];
  return () => (own || ((Object.getPrototypeOf(target) as Methods)[name] as Method)).bind(target);
}

/** Adds a member that is read on demand. An app that assigns to it has its own from then on. */
export function lendMember(target: object, name: string, get: (this: never) => unknown): void {
  Object.defineProperty(target, name, {
    get,
    set(this: object, value: unknown) {
      const member = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, name, member);
    },
    configurable: true,
  });
}

/** The wrapper gets the original first, and then the arguments. Returns the undo. */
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
    // If other code has wrapped our wrapper, it has to stay, and passes calls through.
    if (methods[name] !== wrapped) return;
    if (own) methods[name] = own;
    else delete methods[name];
  };
}
