// Knows the elements of suspended views, for the plugins that hear their events.

const roots = /* @__PURE__ */ new WeakSet<EventTarget>();

/** Returns the undo. */
export function markSuspended(root: Element): () => void {
  roots.add(root);
  return () => void roots.delete(root);
}

export const isInSuspendedView = (event: Event): boolean =>
  event.composedPath().some((target) => roots.has(target));
