// Warns about mistakes in an app that would silently let a page past its login check.
import { findHandler } from '../app/matching.js';
import type { App, Load, Owner } from '../app/model.js';
import { titleOf } from '../table/record.js';
import type { Filter } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import type { Url } from '../url/fragment.js';

/** Logs a warning once for each `key`. Pass a key if the message varies for the same mistake. */
function warnOnce({ warnings }: App, message: string, key = message): void {
  if (warnings.has(key)) return;
  warnings.add(key);
  // The console reads `%` in its first argument as a format, and a URL in the message may have one.
  console.warn('[vagus]', message);
}

/**
 * Warns about a filter that will never run: it has neither `before` nor `after`, or its `before` is
 * a string. `false` and `null` are deliberate ways to turn a filter off, and get no warning.
 */
export function warnIfSkipped({ app, culprit }: Load, filter: Filter): void {
  const { before, after } = filter as Record<string, unknown>;
  const isEmpty = before === undefined && after === undefined && typeof filter === 'object';
  if (!isEmpty && typeof before !== 'string') return;
  const holder = culprit ? `route "${String(culprit.record.source)}"` : 'the router';
  const keys = Object.keys(filter).join(', ');
  warnOnce(
    app,
    `The filter { ${keys} } of ${holder} is skipped. Give it a before or after function.`,
  );
}

/**
 * Warns about a probable misspelling of the `filters` option, such as `filter: [{ before }]`. Other
 * unknown options are the app's own.
 */
export function warnIfMisnamed({ app, router }: Owner, options: Bag | undefined): void {
  if (typeof router.filters === 'function' || (router.filters as unknown[] | undefined)?.length) {
    return;
  }
  for (const [key, value] of Object.entries<unknown>(options ?? {})) {
    if (Array.isArray(value) && typeof (value[0] as Filter | undefined)?.before === 'function') {
      warnOnce(
        app,
        `The option "${key}" is not the router's, so its filters are skipped. Name it filters.`,
      );
    }
  }
}

/**
 * Warns if a page is about to be shown under another route's URL, as when a filter has tried to
 * redirect but left out `trigger`. `address` is the browser's URL from before the filters ran.
 */
export function warnIfMisplaced({ app, match }: Load, address: Url | undefined): void {
  const url = app.position?.current.url;
  if (!url || url.pathAndQuery === address?.pathAndQuery || match.errorPage) return;
  const { record } = match;
  const other = findHandler(app, url)?.match?.record;
  if (other === record || (other?.routeClass && other.routeClass === record.routeClass)) return;
  const cause = `${titleOf(record.source)} is about to be shown under the URL`;
  warnOnce(
    app,
    `${cause} "${url.pathAndQuery}", as navigate() without trigger changes only the URL. To redirect, pass { trigger: true }.`,
    cause,
  );
}
