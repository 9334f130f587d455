// Builds the object that `pluginHooks(router)` returns. types/hooks.ts and types/built-in.ts
// describe its members.
import { findHandler } from '../app/matching.js';
import type { Owner, Screen } from '../app/model.js';
import { currentEntry } from '../app/transition.js';
import { listPreloads, passesFilters } from '../pipeline/preloads.js';
import type { BuiltInHooks } from '../types/built-in.js';
import type { PluginHooks } from '../types/hooks.js';
import { parseFragment } from '../url/fragment.js';
import { failLate, whenLoaded } from './holding.js';
import { lifetimeOf } from './lifetimes.js';
import { listen } from './listeners.js';
import { listMatches, listRoutes } from './listing.js';
import { setQueryOf } from './own-page.js';
import { isSilent, observe, runsInBackground } from './reporter.js';
import { isErrorPage, isInBackground } from './screens.js';

export function hooksFor(owner: Owner): PluginHooks & BuiltInHooks {
  const { app } = owner;
  return {
    listen: (listeners) => listen(owner, listeners),
    observe: (observer) => observe(app, observer),
    routes: (fragment) =>
      fragment === undefined ? listRoutes(app) : listMatches(app, parseFragment(fragment)),
    preloads: () => listPreloads(app),
    entry: () => currentEntry(app),
    handles: (fragment) => !!findHandler(app, parseFragment(fragment)),
    passesFilters: (uriFragment, screens) => passesFilters(uriFragment, screens as Screen[]),
    isInBackground,
    isErrorPage,
    whenLoaded,
    failLate,
    lifetimeOf,

    app,
    routesAmong: (fragment, isWanted) => listMatches(app, parseFragment(fragment), false, isWanted),
    isSilent,
    runsInBackground,
    setQueryOf,
  };
}
