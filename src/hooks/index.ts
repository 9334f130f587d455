// What a plugin may ask of a router, beside its public API.
import { findAnswer } from '../app/matching.js';
import type { Owner, Screen } from '../app/model.js';
import { currentEntry } from '../app/transition.js';
import { listPreloads, passesFilters } from '../pipeline/preloads.js';
import type { PluginHooks } from '../types/hooks.js';
import { parseFragment } from '../url/fragment.js';
import { listMatches, listRoutes } from './listing.js';
import { observe } from './reporter.js';

export function hooksFor(owner: Owner): PluginHooks {
  const { app } = owner;
  return {
    listen(listeners) {
      owner.listeners = [...owner.listeners, listeners];
      return () => void (owner.listeners = owner.listeners.filter((other) => other !== listeners));
    },
    observe: (observer) => observe(app, observer),
    routes: (fragment) =>
      fragment === undefined ? listRoutes(app) : listMatches(app, parseFragment(fragment)),
    preloads: () => listPreloads(app),
    entry: () => currentEntry(app),
    handles: (fragment) => !!findAnswer(app, parseFragment(fragment)),
    passesFilters: (uriFragment, screens) => passesFilters(uriFragment, screens as Screen[]),
  };
}
