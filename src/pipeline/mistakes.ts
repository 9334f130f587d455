// Warns of the mistakes that let a page past its login check without a sound.
import { findAnswer } from '../app/matching.js';
import type { App, Load, Owner } from '../app/model.js';
import { titleOf } from '../table/record.js';
import type { Filter } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import type { Url } from '../url/fragment.js';

/** `key` tells one mistake from another, if the message has words that vary. */
function warnOnce({ warnings }: App, message: string, key = message): void {
  if (warnings.has(key)) return;
  warnings.add(key);
  // The message is not the first argument, where the console would read its `%` as a format.
  console.warn('[vagus]', message);
}

/** `false` and `null` are ways to turn a filter off. */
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

/** An option that we do not know is the app's own, unless it holds what only filters look like. */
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

/** `address` is the URL that the browser was at when the pipeline began. */
export function warnIfMisplaced({ app, match }: Load, address: Url | undefined): void {
  const url = app.position?.current.url;
  if (!url || url.pathAndQuery === address?.pathAndQuery || match.errorPage) return;
  const { record } = match;
  const other = findAnswer(app, url)?.match?.record;
  if (other === record || (other?.routeClass && other.routeClass === record.routeClass)) return;
  const cause = `${titleOf(record.source)} is about to be shown under the URL`;
  warnOnce(
    app,
    `${cause} "${url.pathAndQuery}", as navigate() without trigger changes only the URL. To redirect, pass { trigger: true }.`,
    cause,
  );
}
