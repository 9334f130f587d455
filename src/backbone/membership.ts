// Registers a router with the current `Backbone.history`, and unregisters it on `destroy()`. All
// routers on one history share an `App`, and each has an `Owner` (its own share of the state). When
// the last router goes, the history is left as we found it.
import { ignore } from '../app/calls.js';
import { cancel } from '../app/life.js';
import { forgetMatches, handlersOf } from '../app/matching.js';
import type { App, Owner, RouterLike } from '../app/model.js';
import { loadsOf } from '../app/origin.js';
import { assignedRoute, vacate } from '../app/page.js';
import { exitSuspended } from '../app/screen.js';
import { currentHistory, type BackboneHistory } from '../history/address.js';
import { navigate } from '../navigation/request.js';
import { restore } from '../navigation/traversal.js';
import { RouteTable } from '../table/table.js';
import { checkVersion, refuseCopy, VERSION } from '../table/version.js';
import { followHistory } from './history.js';
import { followHandlers, followPatterns } from './routes.js';
import { configureOnInitialize, readFields, removePlugins, type Configured } from './settings.js';

// The keys of the `App` on `Backbone.history` and of the `Owner` on a router. The state is plain
// data under `Symbol.for` keys, so that two copies of this package on one page can share it. It has
// a version, and a copy that finds another version throws an error that says so.
const APP = Symbol.for('backbone.vagus.state');
export const OWNER = Symbol.for('backbone.vagus.owner');

/** The keys that older releases use for their state, which has no version. */
const UNVERSIONED = [Symbol.for('backbone.vagus.app'), Symbol.for('backbone.vagus.bridge')];

type Joined = BackboneHistory & { [APP]?: App & { undos: (() => void)[] } };

export const appOn = (backbone: object): App | undefined => (backbone as Joined)[APP];

/** Registers `router` with `Backbone.history`, and returns the router's new `Owner`. */
export function join(
  router: RouterLike,
  { builtIn, baseRoute }: Pick<Owner, 'builtIn' | 'baseRoute'>,
): Configured {
  const backbone: Joined = currentHistory();
  const app = (backbone[APP] ??= createApp(backbone));
  checkVersion(app.version);
  app.readFields();
  const owner: Configured = {
    app,
    router,
    builtIn,
    baseRoute,
    table: new RouteTable(),
    methodNames: new Set(),
    statusRecords: new Map(),
    strict: false,
    listeners: [],
    cleanUps: [],
    isAway: false,
    navigate: (fragment, options, given) => navigate(owner, [fragment, options], given),
  };
  app.owners = [owner, ...app.owners];
  Object.defineProperty(router, OWNER, { value: owner });
  followPatterns(owner);
  configureOnInitialize(owner);
  return owner;
}

function createApp(backbone: BackboneHistory) {
  if (UNVERSIONED.some((key) => key in backbone)) refuseCopy();
  // An older release does no version check. If one is loaded after us, these getters make it throw.
  for (const key of UNVERSIONED) {
    Object.defineProperty(backbone, key, { get: refuseCopy, configurable: true });
  }
  const app: App = {
    version: VERSION,
    backbone,
    owners: [],
    warnings: new Set(),
    preloads: new Map(),
    screens: [],
    suspended: new Set(),
    failed: [],
    refreshCalls: [],
    lateEnds: [],
    checkUrl: ignore,
    readFields() {
      // Go newest router first. A `routes` class field is inserted by counting the handlers that
      // existed when its router was made. Applying an older router's field first would make that
      // count wrong.
      for (const owner of app.owners) readFields(owner as Configured);
    },
  };
  return Object.assign(app, {
    undos: [followHandlers(app), followHistory(app)],
  });
}

/**
 * Does the work of `router.destroy()`: cancels the router's navigations, exits its routes, and
 * removes its handlers, plugins and listeners.
 */
export function unregister(owner: Configured): void {
  const { app, router, table } = owner;
  const backbone: Joined = app.backbone;
  if (!app.owners.includes(owner)) return;
  app.held?.();
  for (const it of loadsOf(app).reverse()) if (it.owner === owner) cancel(it);
  if (app.screens[0]?.owner === owner || assignedRoute(owner)) {
    // A leave guard of this router may still be waiting for the user's answer.
    if (app.requested?.question) cancel(app.requested);
    vacate(app);
  }
  // Also exit this router's hidden routes. Another router's `keep` plugin may be holding them, if
  // that router is the shell (whose plugins serve all routers).
  exitSuspended(app, (screen) => screen.owner === owner);

  backbone.handlers = handlersOf(app).filter(({ route }) => !table.records.has(route.record!));
  app.owners = app.owners.filter((other) => other !== owner);
  forgetMatches(owner);
  if (app.owners.length) restore(app);
  else {
    for (const undo of backbone[APP]?.undos ?? []) undo();
    for (const key of [APP, ...UNVERSIONED]) Reflect.deleteProperty(backbone, key);
  }
  owner.fields = undefined;
  removePlugins(owner);
  router.off().stopListening();
}
