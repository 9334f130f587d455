// Implements `setQuery` and `setParams`, which visit the current URL with some values changed.
import type { Owner } from '../app/model.js';
import { resolveAt, retarget } from '../app/targets.js';
import { currentEntry } from '../app/transition.js';
import { joinFragment } from '../table/targets.js';
import type { Outcome, PatchOptions } from '../types/navigation.js';
import type { QueryInput, QueryPatch } from '../types/values.js';
import { cut, type Url } from '../url/fragment.js';
import { parseQuery, queryOfFields } from '../url/query.js';
import { visit } from './commands.js';

/**
 * Applies `patch` to the query or the params of `base`, by default the current URL, and visits the
 * result.
 */
export function patchUrl(
  owner: Owner,
  part: 'query' | 'params',
  patch: QueryPatch,
  { merge = true, ...options }: PatchOptions = {},
  base?: Url,
): Promise<Outcome> {
  const { app, table } = owner;
  const changes = readPatch(patch);
  // Build on the previous patch even if its URL is not written yet, as while a guard is being
  // asked.
  app.held?.();
  const { requested } = app;
  const url =
    base ?? (requested?.kind === 'write' && requested.isPatch ? requested : currentEntry(app)).url;
  const { query } = table.describe(url, undefined);
  const anchor = cut(url.raw, '#')[1] ?? '';

  if (part === 'query') {
    const target = retarget(
      owner,
      { query: { ...(merge && query), ...changes } },
      options.trigger ?? true,
    );
    const fragment = joinFragment(table, url.path, target.query, anchor);
    return visit(owner, fragment, { ...app.pluginHost?.optionsForQuery(app), ...options }, true);
  }
  const fragment = resolveAt(owner, url, retarget(owner, { query, params: changes }), merge);
  // Carry the current anchor over, unless the route's pattern has produced one of its own.
  return visit(
    owner,
    anchor && !fragment.includes('#') ? `${fragment || '/'}#${anchor}` : fragment,
    options,
    true,
  );
}

function readPatch(patch: QueryPatch): QueryInput {
  if (typeof patch === 'string') return parseQuery(patch.replace(/^\?/, ''));
  const kind = {}.toString.call(patch).slice(8, -1);
  if (kind === 'Object') return patch as QueryInput;
  if (kind !== 'URLSearchParams' && kind !== 'FormData') {
    throw new TypeError(
      `A patch cannot be ${kind}. Pass an object, a string, URLSearchParams or FormData.`,
    );
  }
  return queryOfFields(patch as URLSearchParams | FormData);
}
