// Applies a router's options, such as `statusRoutes` and `plugins`. They may come from the
// constructor's argument, the prototype or class fields. Class fields need extra work, because
// JavaScript sets them only after our constructor has returned.
import { handlersOf } from '../app/matching.js';
import type { Owner } from '../app/model.js';
import { tryAndReport, readOption } from '../app/owner.js';
import { wrap } from '../history/wrap.js';
import { warnIfMisnamed } from '../pipeline/mistakes.js';
import { createRecord, lineage, type RouteRecord } from '../table/record.js';
import type { RouterOptions } from '../types/router.js';
import type { Routes } from '../types/definitions.js';
import { addAt, refuseView, removeRoutes } from './routes.js';

/** The options that are read when a router is made, in the order they are applied. */
const SETTINGS = ['strict', 'queryOnly', 'statusRoutes', 'plugins'];

/** The constructor options that are copied onto the router. Backbone itself copies `routes`. */
const OPTIONS = [...SETTINGS, 'filters', 'context', 'preventNavigation'];

export interface Settings {
  /**
   * The last seen value of each setting on the router instance. A different value means that a
   * class field has been set. The map is dropped a microtask after the router is made.
   */
  fields?: Map<string, unknown> | undefined;
  /** Replaces the routes that the router inherited with those of its `routes` class field. */
  rebind?: (() => void) | undefined;
  /** The constructor's argument, which the devtools check for mistakes. */
  options?: RouterOptions | undefined;
  cleanUps: unknown[];
  context?: [unknown];
}

export type Configured = Owner & Settings;

export function takeOptions(router: Owner['router'], options: RouterOptions | undefined): void {
  for (const name of OPTIONS) {
    if (options?.[name] !== undefined) router[name] = options[name] as unknown;
  }
}

/**
 * Applies the settings just before the router's `initialize` runs. Backbone's constructor always
 * ends by calling `initialize`, so this works even if a subclass calls Backbone's constructor
 * instead of ours.
 */
export function configureOnInitialize(owner: Configured): void {
  const { app, router, table } = owner;
  const floor = handlersOf(app).length;
  const undo = wrap(router, 'initialize', (initialize, ...args: [RouterOptions?]) => {
    const patterns = Object(router.routes) as Routes;
    const inherited = [...table.records].filter((record) =>
      Object.hasOwn(patterns, String(lineage(record)[0]?.source)),
    );
    owner.rebind = () => rebind(owner, inherited, floor);
    undo();
    takeOptions(router, (owner.options = args[0]));
    warnIfMisnamed(owner, args[0]);
    for (const setting of SETTINGS) apply(owner, setting);
    initialize(...args);
    expectFields(owner, args[0]?.routes ? SETTINGS : ['routes', ...SETTINGS]);
  });
}

/**
 * Watches for class fields until the next microtask. They are set after our constructor returns.
 */
function expectFields(owner: Configured, settings: string[]): void {
  owner.fields = new Map(settings.map((setting) => [setting, ownValue(owner, setting)]));
  queueMicrotask(() => {
    tryAndReport(owner, () => readFields(owner));
    owner.fields = owner.rebind = undefined;
  });
}

/** Applies each setting that a class field has changed since the last check. */
export function readFields(owner: Configured): void {
  const { fields } = owner;
  if (!fields) return;
  // Applying a setting may call the router's methods, which call `readFields`. Prevent recursion.
  owner.fields = undefined;
  for (const [setting, value] of fields) {
    if (ownValue(owner, setting) === value) continue;
    if (setting === 'routes') owner.rebind?.();
    else apply(owner, setting);
    fields.set(setting, ownValue(owner, setting));
  }
  owner.fields = fields;
}

/**
 * Replaces the `inherited` routes with those of the `routes` class field, at the precedence that
 * Backbone's constructor would have given them. `floor` is how many handlers existed before the
 * router. The new routes win over those handlers, and lose to any added since.
 */
function rebind(owner: Configured, inherited: RouteRecord[], floor: number): void {
  const { app, router, table } = owner;
  removeRoutes(owner, inherited.splice(0));
  const { size } = table.records;
  addAt(owner, handlersOf(app).length - floor, () => (router._bindRoutes as () => void)());
  inherited.push(...[...table.records].slice(size));
}

function apply(owner: Configured, setting: string): void {
  const value = readOption(owner, setting);
  if (setting === 'strict') owner.strict = !!value;
  else if (setting === 'queryOnly') owner.table.queryOnly = !!value;
  else if (setting === 'plugins') installPlugins(owner, value ?? []);
  else {
    const routes = Object.entries((value ?? {}) as Routes);
    owner.statusRecords = new Map(
      routes.map(([status, route]) => [status, createRecord(undefined, route)]),
    );
    for (const record of owner.statusRecords.values()) refuseView(owner, record);
  }
}

function installPlugins(owner: Configured, plugins: unknown): void {
  if (!Array.isArray(plugins) || plugins.some((plugin) => typeof plugin !== 'function')) {
    throw new TypeError('plugins must be an array of functions, such as [links(), scroll()].');
  }
  removePlugins(owner);
  for (const plugin of plugins as ((router: object) => unknown)[]) {
    owner.installing = plugin;
    const cleanUp = plugin(owner.router);
    owner.installing = undefined;
    // Warn about `plugins: [links]` in place of `[links()]`. A real plugin has a `router` parameter
    // and its clean-up function has none. Here it is the other way round.
    if (!plugin.length && typeof cleanUp === 'function' && cleanUp.length === 1) {
      console.warn('[vagus]', `plugins has ${plugin.name}, which returns a plugin. Call it there.`);
    }
    owner.cleanUps.unshift(cleanUp);
  }
}

export function removePlugins(owner: Configured): void {
  for (const cleanUp of owner.cleanUps.splice(0)) {
    if (typeof cleanUp === 'function') tryAndReport(owner, cleanUp as () => void);
  }
}

/**
 * Returns the router's `context` option (the app's services) or, if it has none, that of the shell
 * (the router that hosts the others). If the option is a function, it is called only once.
 */
export function contextOf(owner: Configured): unknown {
  const context: unknown = owner.router.context;
  const shell = (owner.app.shell?.owner ?? owner) as Configured;
  if (context === undefined && shell !== owner) return contextOf(shell);
  return typeof context === 'function'
    ? (owner.context ??= [readOption(owner, 'context')])[0]
    : context;
}

function ownValue({ router }: Owner, setting: string): unknown {
  return Object.hasOwn(router, setting) ? router[setting] : undefined;
}
