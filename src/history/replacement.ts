// Detects when an app assigns another object to `Backbone.history`.
import Backbone from 'backbone';

/** Calls `onReplace` with each new `Backbone.history`. Returns a function that stops watching. */
export function watchReplacement(onReplace: (history: object) => void): () => void {
  let current: unknown = Backbone.history;
  const set = (next: object | undefined) => {
    current = next;
    if (next) onReplace(next);
  };
  Object.defineProperty(Backbone, 'history', { get: () => current, set });

  return () => {
    // If a later call has installed its own setter, leave that setter in place.
    if (Object.getOwnPropertyDescriptor(Backbone, 'history')?.set !== set) return;
    Object.defineProperty(Backbone, 'history', { value: current, writable: true });
  };
}
