// Builds a path from a route pattern and params: the reverse of matching.
import type { QueryInput } from '../types/values.js';
import { encode, encodeFully } from './encoding.js';
import { isParam, type Pattern } from './pattern.js';
import { own } from './query.js';

/**
 * A temporary marker for the pattern's `(/)`. It becomes a slash between two texts, as in `a(/)b`,
 * and is dropped elsewhere, as in `a(/)`.
 */
const SOFT_SLASH = '\0';

export const isBlank = (value: unknown): boolean => (value ?? '') === '';

/**
 * Returns the path for a pattern, with `params` filled in. An optional part is included only if one
 * of its params has a value. `escapeAll` escapes even the letters of a value: the URL is less
 * readable, but no value can be mistaken for a pattern's literal text.
 */
export function buildPath(
  { tokens }: Pattern,
  params: QueryInput,
  escapeAll: boolean,
  onMissing?: (name: string) => never,
): string {
  let path = '';
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.kind === 'text') {
      path += token.text;
    } else if (token.kind === '(') {
      const inside = tokens.slice(index + 1, token.link);
      if (inside.some((inner) => isParam(inner) && !isBlank(own(params, inner.text)))) continue;
      if (inside.length === 1 && inside[0]?.text === '/') path += SOFT_SLASH;
      index = token.link;
    } else if (isParam(token)) {
      const value = own(params, token.text);
      if (token.kind === 'param' ? isBlank(value) : value === undefined) onMissing?.(token.text);
      const text = (escapeAll ? encodeFully : encode)(value ?? '');
      path += token.kind === 'splat' && !escapeAll ? text.replaceAll('%2F', '/') : text;
    }
  }
  return path.replace(/([^/\0])\0+(?=[^/\0#?])/g, '$1/').replaceAll(SOFT_SLASH, '');
}
