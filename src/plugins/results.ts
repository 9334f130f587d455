type OnResult = (result: unknown, hasFailed: boolean) => void;

/** Calls `onResult` with a hook's result or error: at once or, for a promise, when it settles. */
export function whenSettled(result: unknown, hasThrown: boolean, onResult: OnResult): void {
  if (hasThrown || !isThenable(result)) {
    return onResult(result, hasThrown);
  }
  Promise.resolve(result).then(
    (value) => onResult(value, false),
    (error) => onResult(error, true),
  );
}

export const isThenable = (value: unknown): boolean =>
  typeof (value as Partial<Promise<unknown>> | undefined)?.then === 'function';
