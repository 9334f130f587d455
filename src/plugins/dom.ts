// DOM helpers and symbols that several plugins share.

type Handlers = { [Type in keyof WindowEventMap]?: (event: WindowEventMap[Type]) => void };

/**
 * The key of a React view's method. `outlets` calls it with the view's route, and a callback for
 * when the view throws. It uses `Symbol.for` because each entry point bundles a copy of this file.
 */
export const SET_ROUTE = /* @__PURE__ */ Symbol.for('backbone.vagus.setRoute');

/** The key of the method that `outlets` calls when it hides a React view or shows it again. */
export const SET_HIDDEN = /* @__PURE__ */ Symbol.for('backbone.vagus.setHidden');

/** Adds event listeners to the window. Returns a function that removes them. */
export function listenOnWindow(
  handlers: Handlers,
  { passive = true, capture = false } = {},
): () => void {
  const controller = new AbortController();
  for (const [type, handler] of Object.entries(handlers)) {
    addEventListener(type, handler as EventListener, {
      passive,
      capture,
      signal: controller.signal,
    });
  }
  return () => controller.abort();
}

/** Returns the element for a result of `show`: a view's `el`, or the result if it is an element. */
export function elementOf(content: unknown): HTMLElement | undefined {
  const element = content instanceof Element ? content : (content as { el?: unknown } | null)?.el;
  return element instanceof Element ? (element as HTMLElement) : undefined;
}
