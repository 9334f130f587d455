/**
 * Work written as a generator. Each `yield` hands a hook's result to the transition, which waits
 * for it if it is a thenable and resumes only if the navigation has not been cancelled meanwhile.
 */
export type Steps = Generator<unknown, void, unknown>;

/** Yielded to wait for the next microtask. */
export const NEXT_TICK = Promise.resolve();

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
export function resultOf(owner: object, key: string): unknown {
  const value = (owner as Record<string, unknown>)[key];
  return typeof value === 'function' ? value.call(owner) : value;
}
