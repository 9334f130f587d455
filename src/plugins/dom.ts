// DOM helpers and symbols that several plugins share.

type Handlers = { [Type in keyof WindowEventMap]?: (event: WindowEventMap[Type]) => void };

/**
 * The key of a React view's method, which the `outlets` plugin calls with the view's route and an
 * error callback. `Symbol.for` gives every bundled copy of this file the same key.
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

/**
 * Returns the element for what a route's `show` hook returned: a view's `el`, or a bare element.
 */
export function elementOf(content: unknown): HTMLElement | undefined {
  const element = content instanceof Element ? content : (content as { el?: unknown } | null)?.el;
  return element instanceof Element ? (element as HTMLElement) : undefined;
}
