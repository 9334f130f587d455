import type { QueryInput } from '../types/values.js';
import { encode, encodeFully } from './encoding.js';
import { isParam, type Pattern } from './pattern.js';
import { own } from './query.js';

/** Stands for `(/)` until it is known whether there is anything on both sides to separate. */
const SOFT_SLASH = '\0';

export const isBlank = (value: unknown): boolean => (value ?? '') === '';

/**
 * Writes params into the tokens of a pattern. An optional part is written if it has a value.
 * `escapeAll` trades a readable URL for one in which no value can be taken for a literal.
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
