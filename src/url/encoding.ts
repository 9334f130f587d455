// Percent-encoding and decoding. Browsers differ in what they escape in the address bar, so this
// file also normalises text, to make a URL compare equal wherever it was read from.

/** Matches the percent-escapes of one UTF-8 character, such as `%20` or `%C3%A9`. */
const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;

/**
 * Characters that browsers escape by themselves. Which of them they escape depends on the browser,
 * and on whether the text is in the path, the query or the hash.
 */
const ESCAPED_BY_BROWSERS = /[ "'<>^`{|}\x80-\uffff]/;

/**
 * Characters that do not survive unescaped. Browsers drop control characters and turn `\` into `/`.
 * Backbone trims trailing space, and its RegExps stop at a line break.
 */
// eslint-disable-next-line no-control-regex
const FRAGILE = /[\x00-\x1f\x7f\\\u2028\u2029]|\s$/g;

function decodeCharacter(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** Decodes text once. A `%` that starts no valid escape stays a `%`. */
export function decode(text: string): string {
  return text.includes('%') ? text.replace(ESCAPED_CHARACTER, decodeCharacter) : text;
}

/** Escapes the characters that would not survive the address bar. */
export function protect(text: string): string {
  return escapeGaps(text).replace(FRAGILE, encodeURIComponent);
}

/** Escapes long runs of whitespace, on which Backbone's `getFragment` takes quadratic time. */
export function escapeGaps(text: string): string {
  return text.replace(/\s{16,}/g, encodeURIComponent);
}

/**
 * Normalises text that may have been through the address bar, by decoding the characters that
 * browsers escape by themselves. Escapes that carry meaning (`%2F`, `%25`) are left alone, so a
 * later `decode` does not decode anything twice.
 */
export function canonical(text: string): string {
  const readable = text.replace(ESCAPED_CHARACTER, (escapes) => {
    const character = decodeCharacter(escapes);
    return ESCAPED_BY_BROWSERS.test(character) ? character : escapes;
  });
  return protect(readable);
}

/**
 * Matches a needless escape, such as `%41` for `A`: one that browsers never write and Backbone
 * decodes. Group 1 captures a stray `%` or `%4` just before the escape. An escape after such a
 * stray must not be decoded, or `%%341` would turn into the new escape `%41`.
 */
const NEEDLESS_ESCAPE = /(%[\da-f]?)?%(2[189ade]|3\d|[46][1-9a-f]|[57][\da]|5[bdf]|7e)/gi;

/** Decodes escaped letters, digits and harmless punctuation: `%7Eme` becomes `~me`. */
export function unescapePlain(text: string): string {
  return text.replace(NEEDLESS_ESCAPE, (escape, stray) => (stray ? escape : decodeURI(escape)));
}

/**
 * Whether text has no lone surrogate. With the `u` flag, a complete pair does not match the range.
 */
export const isWellFormed = (text: string): boolean => !/[\ud800-\udfff]/u.test(text);

/**
 * Escapes a value for any part of a URL. Throws for an object, or for text with a lone surrogate.
 */
export function encode(value: unknown): string {
  const text = String(value);
  if (Object(value) === value || !isWellFormed(text)) {
    throw new TypeError(`A URL cannot carry "${text}". Pass well-formed text, or a number.`);
  }
  return encodeURIComponent(text);
}

/**
 * Like `encode`, but escapes every character, even letters and dashes, so that no literal text of a
 * route pattern can match part of the value.
 */
export function encodeFully(value: unknown): string {
  return encode(value).replace(/%..|./g, (part) =>
    part.length > 1 ? part : `%${part.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/**
 * Returns a form of the text for comparing without regard to letter case. `toLowerCase` alone is
 * not enough, because it leaves the Greek final `ς` different from `σ`.
 */
export const foldCase = (text: string): string => text.toLowerCase().toUpperCase();
