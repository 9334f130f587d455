// Runs a route that is defined as `{ redirect }`. These steps replace the usual pipeline, so no
// filter or hook runs.
import type { Steps, Visit } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { NEXT_TICK } from '../app/steps.js';
import { titleOf } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { AnyTarget } from '../types/values.js';
import { redirect } from './route-data.js';

export const isRedirect = ({ record }: Match): boolean => record.definition.redirect !== undefined;

export function* followRedirect(visit: Visit): Steps {
  const pattern = visit.match.record.source;
  yield NEXT_TICK;
  yield asStep(visit, 'redirect', undefined, redirectAsDefined, { pattern })(visit);
  // A redirect to another URL cancels these steps. So if they get here, the target was this URL.
  throw new Error(`${titleOf(pattern)} redirects to itself. Give it another target.`);
}

function redirectAsDefined(visit: Visit): void {
  const { owner, match, url } = visit;
  const { definition } = match.record;
  const target =
    typeof definition.redirect === 'function'
      ? definition.redirect(owner.table.describe(url, match))
      : (definition.redirect as AnyTarget);
  redirect(
    visit,
    typeof target === 'string'
      ? target
      : { ...target, params: { ...match.params, ...target.params } },
  );
}
