// Finds out whether a Route class has `preload: true`, without building a route. Building one runs
// its `initialize`, which a hover over a link must not do unless the route has opted in. But a
// class field exists only on instances, so we search the source text of the class for it.

/**
 * Matches comments and strings, so that they can be stripped from the source. The first group
 * matches text that must not be stripped:
 * - The string "preload", which compiled code passes to a helper that defines the field.
 * - Everything after what may be a RegExp literal or a nested template. Only a parser could tell
 *   code from strings there, so all of it counts as code.
 */
const PROSE =
  /(["']preload["']|(?:\/(?![/*])|`[^`]*\$\{[^}]*[`{])[^]*)|\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|[^\\])*?\2/g;

/**
 * Matches the three forms of the field: `preload = …` in a class body, an assignment in a
 * constructor, and a compiler's helper call such as `_defineProperty(this, "preload", …)`.
 */
const FIELD = /([{};\n/]\s*|this\.)preload\s*=|\.preload\s*=\s*(true|!0)|\([\w$()]+,\s*["']preload/;

export const wantsPreload = (route: unknown): boolean =>
  (route as { preload?: unknown } | undefined)?.preload === true;

/** Whether a class or a superclass may set `preload: true`. Only an instance can confirm it. */
export function mayWantPreload(routeClass: unknown): boolean {
  return (
    typeof routeClass === 'function' &&
    (wantsPreload(routeClass.prototype) ||
      FIELD.test(String(routeClass).replace(PROSE, '$1')) ||
      mayWantPreload(Object.getPrototypeOf(routeClass)))
  );
}
