// Tells whether a route has `preload: true`. Building one runs its `initialize`, which a mere hover
// must not do unasked. But until there is an instance, only the source of a class shows its fields.

/**
 * Finds comments and strings. The first group is to stay: the name that a compiler passes to its helper
 * for fields, or all that follows what may be a RegExp or a nested template, where only a parser could tell.
 */
const PROSE =
  /(["']preload["']|(?:\/(?![/*])|`[^`]*\$\{[^}]*[`{])[^]*)|\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|[^\\])*?\2/g;

/** A field as it is written, as an assignment in a constructor, and as a call of such a helper. */
const FIELD = /([{};\n/]\s*|this\.)preload\s*=|\.preload\s*=\s*(true|!0)|\([\w$()]+,\s*["']preload/;

export const wantsPreload = (route: unknown): boolean =>
  (route as { preload?: unknown } | undefined)?.preload === true;

export function mayWantPreload(routeClass: unknown): boolean {
  return (
    typeof routeClass === 'function' &&
    (wantsPreload(routeClass.prototype) ||
      FIELD.test(String(routeClass).replace(PROSE, '$1')) ||
      mayWantPreload(Object.getPrototypeOf(routeClass)))
  );
}
