// Ways to call the app's code that do not trust it.
export { ignore } from '../history/wrap.js';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Runs app code whose failure must not stop us. A thenable comes back as a promise that never rejects. */
export function contain(work: () => unknown, onError: (error: unknown) => unknown): unknown {
  try {
    const result = work();
    return isThenable(result) ? Promise.resolve(result).catch(onError) : result;
  } catch (error) {
    return onError(error);
  }
}

/** Reads a property that may be a method returning the value, as is usual in Backbone. */
export function resultOf(holder: object, key: string): unknown {
  const value = (holder as Record<string, unknown>)[key];
  return typeof value === 'function' ? value.call(holder) : value;
}
