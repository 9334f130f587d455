// How a router joins the current `Backbone.history`, and leaves it as it was found.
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

// Both are registered, so that two copies of this package share one history.
const APP = Symbol.for('backbone.vagus.state');
export const OWNER = Symbol.for('backbone.vagus.owner');

/** Where the releases whose state has no version look for it. */
const UNVERSIONED = [Symbol.for('backbone.vagus.app'), Symbol.for('backbone.vagus.bridge')];

type Joined = BackboneHistory & { [APP]?: App & { undos: (() => void)[] } };

export const appOn = (backbone: object): App | undefined => (backbone as Joined)[APP];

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
  // Such a release cannot check for itself, should it come second.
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
      // Latest router first, so that each finds the routes of earlier ones as they were when it was made.
      for (const owner of app.owners) readFields(owner as Configured);
    },
  };
  return Object.assign(app, {
    undos: [followHandlers(app), followHistory(app)],
  });
}

export function resign(owner: Configured): void {
  const { app, router, table } = owner;
  const backbone: Joined = app.backbone;
  if (!app.owners.includes(owner)) return;
  app.held?.();
  for (const it of loadsOf(app).reverse()) if (it.owner === owner) cancel(it);
  if (app.screens[0]?.owner === owner || assignedRoute(owner)) {
    // One of its guards may be asking the user.
    if (app.requested?.question) cancel(app.requested);
    vacate(app);
  }
  // The shell's plugins may have retained some.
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
