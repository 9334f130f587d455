// What a plugin may ask of a router, beside its public API.
import { listMatches, listRoutes } from '../app/listing.js';
import { findAnswer } from '../app/matching.js';
import type { Owner, Screen } from '../app/model.js';
import { currentEntry } from '../app/transition.js';
import { listPreloads, passesFilters } from '../pipeline/preloads.js';
import type { PluginHooks } from '../types/hooks.js';
import { parseFragment } from '../url/fragment.js';

export function hooksFor(owner: Owner): PluginHooks {
  const { app } = owner;
  return {
    listen(listeners) {
      owner.listeners = [...owner.listeners, listeners];
      return () => void (owner.listeners = owner.listeners.filter((other) => other !== listeners));
    },
    observe(observer) {
      app.observers = [...app.observers, observer];
      return () => void (app.observers = app.observers.filter((other) => other !== observer));
    },
    routes: (fragment) =>
      fragment === undefined ? listRoutes(app) : listMatches(app, parseFragment(fragment)),
    preloads: () => listPreloads(app),
    entry: () => currentEntry(app),
    handles: (fragment) => !!findAnswer(app, parseFragment(fragment)),
    passesFilters: (uriFragment, screens) => passesFilters(uriFragment, screens as Screen[]),
  };
}
