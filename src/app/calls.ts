// Helpers for calling the app's code, which may throw, reject or return any value.
export { ignore } from '../history/wrap.js';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/**
 * Returns the result of `work`, or of `onError` if `work` throws. If the result is a thenable,
 * returns a promise whose rejection goes to `onError` too.
 */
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
