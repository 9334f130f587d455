/** Calls the function that a listener has returned. An arrow function may return any other value by accident. */
export const callIfFunction = (returned: unknown): unknown =>
  typeof returned === 'function' ? (returned as () => unknown)() : undefined;
