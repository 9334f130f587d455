// Tells when an app assigns another object to `Backbone.history`.
import Backbone from 'backbone';

/** Returns the undo. */
export function watchReplacement(onReplace: (history: object) => void): () => void {
  let current: unknown = Backbone.history;
  const set = (next: object | undefined) => {
    current = next;
    if (next) onReplace(next);
  };
  Object.defineProperty(Backbone, 'history', { get: () => current, set });

  return () => {
    // A later watch may have taken the place of this one.
    if (Object.getOwnPropertyDescriptor(Backbone, 'history')?.set !== set) return;
    Object.defineProperty(Backbone, 'history', { value: current, writable: true });
  };
}
