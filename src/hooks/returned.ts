import type { Method } from '../history/wrap.js';

/**
 * Calls a listener's result if it is a function. Any other value is ignored, as an arrow function
 * may return one by accident.
 */
export const callIfFunction = (returned: unknown, ...args: unknown[]): unknown =>
  typeof returned === 'function' ? (returned as Method)(...args) : undefined;
