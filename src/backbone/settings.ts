// Turns a router's options into its status routes and its plugins, also if they are class fields.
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

/** The options that become properties, beside Backbone's own `routes`. */
const OPTIONS = [...SETTINGS, 'filters', 'context', 'preventNavigation'];

export interface Settings {
  /** The router's own values for the settings, for as long as class fields may still change them. */
  fields?: Map<string, unknown> | undefined;
  /** Binds a `routes` field in place of the routes that the router has inherited. */
  rebind?: (() => void) | undefined;
  /** What the constructor was given, for the devtools to check. */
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

/** Backbone's constructor ends with `initialize`, and so tells us of it even if ours is passed over. */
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

/** Class fields are set after our constructor returns, so look out for them until the next microtask. */
function expectFields(owner: Configured, settings: string[]): void {
  owner.fields = new Map(settings.map((setting) => [setting, ownValue(owner, setting)]));
  queueMicrotask(() => {
    tryAndReport(owner, () => readFields(owner));
    owner.fields = owner.rebind = undefined;
  });
}

export function readFields(owner: Configured): void {
  const { fields } = owner;
  if (!fields) return;
  // Applying a setting uses the router, which would bring us back here.
  owner.fields = undefined;
  for (const [setting, value] of fields) {
    if (ownValue(owner, setting) === value) continue;
    if (setting === 'routes') owner.rebind?.();
    else apply(owner, setting);
    fields.set(setting, ownValue(owner, setting));
  }
  owner.fields = fields;
}

/** The routes of a field belong where Backbone would have put them: beneath all that were added since. */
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
    // A function that takes no router, and returns one that does, is a plugin's factory.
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

/** The app's services. A method that returns them is called once. */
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
