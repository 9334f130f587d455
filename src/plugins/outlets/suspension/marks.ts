// Tracks the root elements of suspended views (those of pages that were left, but stay alive). This
// is a separate file so that the `links` plugin can import it without bundling the rest of
// `outlets`.

/** Only the `Suspension` class adds elements to this set and removes them. */
export const suspendedElements = /* @__PURE__ */ new WeakSet<EventTarget>();

export const isInSuspendedView = (event: Event): boolean =>
  event.composedPath().some((target) => suspendedElements.has(target));
