type Handlers = { [Type in keyof WindowEventMap]?: (event: WindowEventMap[Type]) => void };

/** The method by which `outlets` tells a React view its route, and whom to tell if it breaks. Each entry has a copy of this file. */
export const SET_ROUTE = /* @__PURE__ */ Symbol.for('backbone.vagus.setRoute');

/** The method by which it tells a React view that it is out of sight, or in sight again. */
export const SET_HIDDEN = /* @__PURE__ */ Symbol.for('backbone.vagus.setHidden');

/** Listens on the window. Returns a function that stops it. */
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

/** The element of what `show` returned: a view's, or the thing itself. */
export function elementOf(content: unknown): HTMLElement | undefined {
  const element = content instanceof Element ? content : (content as { el?: unknown } | null)?.el;
  return element instanceof Element ? (element as HTMLElement) : undefined;
}
