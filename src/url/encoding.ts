/** The escapes of one character, in UTF-8. */
const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;

/** What browsers escape unasked. Which of these they pick depends on the browser and the mode. */
const ESCAPED_BY_BROWSERS = /[ "'<>^`{|}\x80-\uffff]/;

/** What browsers or Backbone would drop or turn into a slash, and the line ends that Backbone stops at. */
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

/** Escapes long runs of space, which take Backbone's `getFragment` quadratic time. */
export function escapeGaps(text: string): string {
  return text.replace(/\s{16,}/g, encodeURIComponent);
}

/**
 * Gives one spelling to text that may have been through the address bar. Escapes that carry
 * meaning (`%2F`, `%25`) are left alone, so a later `decode` is still the only one.
 */
export function canonical(text: string): string {
  const readable = text.replace(ESCAPED_CHARACTER, (escapes) => {
    const character = decodeCharacter(escapes);
    return ESCAPED_BY_BROWSERS.test(character) ? character : escapes;
  });
  return protect(readable);
}

/** An escape of what Backbone decodes and browsers do not escape. After a stray `%`, it would make a new escape. */
const NEEDLESS_ESCAPE = /(%[\da-f]?)?%(2[189ade]|3\d|[46][1-9a-f]|[57][\da]|5[bdf]|7e)/gi;

/** Turns an escaped letter, digit or harmless sign into that character. */
export function unescapePlain(text: string): string {
  return text.replace(NEEDLESS_ESCAPE, (escape, stray) => (stray ? escape : decodeURI(escape)));
}

/** Whether text has no half of a surrogate pair. With the `u` flag, a whole pair is outside this range. */
export const isWellFormed = (text: string): boolean => !/[\ud800-\udfff]/u.test(text);

/** Escapes a value for any part of a URL. */
export function encode(value: unknown): string {
  const text = String(value);
  if (Object(value) === value || !isWellFormed(text)) {
    throw new TypeError(`A URL cannot carry "${text}". Pass well-formed text, or a number.`);
  }
  return encodeURIComponent(text);
}

/** Escapes letters and dashes too, so that no literal of a pattern can match part of the value. */
export function encodeFully(value: unknown): string {
  return encode(value).replace(/%..|./g, (part) =>
    part.length > 1 ? part : `%${part.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The same text in any letter case. Lower case alone would keep a final `ς` apart from `σ`. */
export const foldCase = (text: string): string => text.toLowerCase().toUpperCase();
