// Visits the current URL with some of its query, or of its params, changed.
import type { Owner } from '../app/model.js';
import { resolveAt, retarget } from '../app/targets.js';
import { currentEntry } from '../app/transition.js';
import { joinFragment } from '../table/targets.js';
import type { Outcome, PatchOptions } from '../types/navigation.js';
import type { QueryInput, QueryPatch } from '../types/values.js';
import { cut, type Url } from '../url/fragment.js';
import { parseQuery } from '../url/query.js';
import { visit } from './commands.js';

/** Given a `base`, that is changed in place of the current URL. */
export function patchUrl(
  owner: Owner,
  part: 'query' | 'params',
  patch: QueryPatch,
  { merge = true, ...options }: PatchOptions = {},
  base?: Url,
): Promise<Outcome> {
  const { app, table } = owner;
  const changes = readPatch(patch);
  // Each patch builds on the last, also if that has yet to reach the address bar.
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
  // The pattern may have an anchor of its own.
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
  const fields = patch as URLSearchParams;
  return Object.fromEntries([...fields.keys()].map((key) => [key, fields.getAll(key)]));
}
