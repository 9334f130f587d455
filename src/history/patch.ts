import type { Open } from '../types/navigation.js';
import type { BackboneHistory } from './address.js';

export type Method = (...args: Open[]) => unknown;

/** Wraps methods of one instance. Each wrapper gets the original first. Returns the undo. */
export function wrapMethods(
  target: object,
  wrappers: Record<string, (original: Method, ...args: Open[]) => unknown>,
): () => void {
  const methods = target as Record<string, Method>;
  let active = true;
  const undos = Object.entries(wrappers).map(([name, wrapper]) => {
    const previous = methods[name] as Method;
    const wasOwn = Object.hasOwn(target, name);
    // Looked up at each call, because the app may patch the prototype later.
    const original: Method = (...args: unknown[]) =>
      (wasOwn
        ? previous
        : (Reflect.get(Object.getPrototypeOf(target) as object, name) as Method)
      ).apply(target, args);
    const wrapped: Method = (...args: unknown[]) =>
      active ? wrapper(original, ...args) : original(...args);
    methods[name] = wrapped;

    return () => {
      // If other code has wrapped our wrapper, it has to stay, and passes calls through.
      if (methods[name] !== wrapped) return;
      if (wasOwn) methods[name] = previous;
      else Reflect.deleteProperty(target, name);
    };
  });
  return () => {
    active = false;
    for (const undo of undos) undo();
  };
}

/**
 * Takes the browser's events over from Backbone's `checkUrl`, whether or not `start` has
 * registered it yet. Returns the undo, which hands them back if history is still running.
 */
export function takeOverEvents(
  backbone: BackboneHistory,
  onMove: () => void,
  refusesUnload: () => boolean,
): (stillRunning: boolean) => void {
  const browser = globalThis as Partial<typeof window>;
  const checkUrl = () => Reflect.get(backbone, 'checkUrl') as EventListener;
  // Both are needed in hash mode: between two entries with one hash there is no `hashchange`.
  const moves = ['popstate', 'hashchange'];
  const stopListening = () => {
    for (const type of moves) browser.removeEventListener?.(type, checkUrl());
  };
  const onUnload = (event: Event) => {
    if (refusesUnload()) event.preventDefault();
  };

  stopListening();
  const unwrap = wrapMethods(backbone, { checkUrl: onMove });
  for (const type of moves) browser.addEventListener?.(type, checkUrl());
  browser.addEventListener?.('beforeunload', onUnload);

  return (stillRunning) => {
    stopListening();
    unwrap();
    browser.removeEventListener?.('beforeunload', onUnload);
    if (stillRunning) {
      browser.addEventListener?.(backbone._usePushState ? 'popstate' : 'hashchange', checkUrl());
    }
  };
}
