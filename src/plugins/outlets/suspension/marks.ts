// Knows the elements of suspended views. It stands alone, so that `links` does not ship the rest.

/** Only a `Suspension` enters its element here, and takes it out again. */
export const suspendedElements = /* @__PURE__ */ new WeakSet<EventTarget>();

export const isInSuspendedView = (event: Event): boolean =>
  event.composedPath().some((target) => suspendedElements.has(target));
