// Shows the view that an `error` hook returns at the level that has failed, beneath the levels above it.
import type { Recovery, Screen, Steps, Visit } from '../app/model.js';
import { tell } from '../app/owner.js';
import { outdate } from '../app/page.js';
import { turnPage } from '../app/transition.js';
import { disown, startAfresh } from '../app/work.js';
import { divertTo } from '../pipeline/errors.js';
import { admit, fetchAll, makeWay, showNew } from '../pipeline/pipeline.js';
import { createScreen, reuseScreens } from '../pipeline/screen.js';
import type { PluginPage } from '../types/hooks.js';

export interface Failure {
  /** Whether the before filters had passed the page. */
  readonly isAdmitted: boolean;
  readonly isMountable: (content: unknown) => boolean;
}

/** The depth at which a visit has last failed. Only a failure further up gets another view, or it might never end. */
const depths = new WeakMap<PluginPage, number>();

export function planRecovery(page: PluginPage, failure: Failure): Recovery | undefined {
  const visit = page as Visit;
  const { screens, culprit = screens.at(-1) } = visit;
  const depth = screens.indexOf(culprit as Screen);
  const hasHook = screens
    .slice(0, depth + 1)
    .some(({ route }) => typeof route?.error === 'function');
  if (!culprit || !hasHook || depth >= (depths.get(page) ?? Infinity)) return undefined;
  depths.set(page, depth);

  const parents = screens.slice(0, depth);
  const sparesParents = parents.some(({ phase }) => phase === 'new');
  for (const { phase, route } of screens.slice(depth)) if (phase === 'new') route?.stopListening();
  // Routes that were to stay have not been asked whether they may go.
  const costsInput = screens.slice(depth, visit.kept).some(({ route }) => route?.preventNavigation);

  function* show(content: unknown): Steps {
    if (costsInput) tell(visit.owner, 'discard', content);
    else if (failure.isMountable(content)) {
      try {
        yield* standIn(visit, parents, culprit as Screen, content, failure.isAdmitted);
      } catch (error) {
        tell(visit.owner, 'discard', content);
        throw error;
      }
    }
    if (sparesParents) startAfresh(visit);
  }
  return { sparesParents, show };
}

function* standIn(
  visit: Visit,
  above: Screen[],
  failed: Screen,
  content: unknown,
  isAdmitted: boolean,
): Steps {
  const { app, match, phase, url } = visit;
  const definition = { meta: failed.record.definition.meta ?? {} };
  const record = { ...failed.record, definition, routeClass: undefined, handler: undefined };
  disown(visit.screens.slice(above.length));
  divertTo(visit, { ...match, record, standIn: 'dispatched', inPlaceOf: match });
  const parents = isAdmitted || (yield* passesAgain(visit, above)) ? above : [];

  const screen = createScreen(visit, record, parents.at(-1));
  outdate([screen]);
  const outlet: unknown = parents === above ? failed.route?.outlet : undefined;
  Object.assign(screen.route ?? {}, { outlet, show: () => content });
  reuseScreens(visit, [...parents, screen]);
  const done = phase === 'showing' ? visit.kept : 0;
  if (!done) {
    yield fetchAll(
      visit,
      parents.filter((it) => it.phase === 'new'),
    );
  }
  yield turnPage(app, url);
  yield* makeWay(visit);
  yield* showNew(visit, done);
}

/** If a filter or a schema has failed, the levels above may be shown only if their own agree. */
function* passesAgain(visit: Visit, parents: Screen[]): Generator<unknown, boolean, unknown> {
  if (!parents.length) return true;
  reuseScreens(visit, parents);
  try {
    yield* admit(visit);
    return true;
  } catch {
    for (const { phase, route } of parents) if (phase === 'new') route?.stopListening();
    return false;
  }
}
