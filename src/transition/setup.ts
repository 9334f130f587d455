import type { Client } from '../history/attempt.js';
import { createRecord, type RouteRecord } from '../table/record.js';
import type { Definition, Routes } from '../types/definitions.js';
import type { Host } from './host.js';
import { contain, resultOf } from './steps.js';

/** The options that are read when a router is made, in the order they are applied. */
const SETTINGS = ['routes', 'strict', 'queryOnly', 'statusRoutes', 'plugins'] as const;

type Setting = (typeof SETTINGS)[number];

/** Turns a router's options into its table, its status routes and its plugins. */
export class Setup {
  strict = false;
  statusRecords = new Map<string, RouteRecord>();

  readonly #host: Host & Client;
  /** The tier that new routes join. Tier 0 is kept for `routes`, which a class field sets late. */
  #tier = 0;
  #isBinding = false;
  #isBound = false;
  #cleanUps: unknown[] = [];
  #context: [unknown] | undefined;
  /** The router's own values for the settings, for as long as class fields may still change them. */
  #seen: Map<Setting, unknown> | undefined;

  constructor(host: Host & Client) {
    this.#host = host;
    host.bridge.loader.addHandler(host, 0);
  }

  /** The app's services. A method that returns them is called once. */
  get context(): unknown {
    const context: unknown = this.#host.router.context;
    return typeof context === 'function'
      ? (this.#context ??= [this.#host.option('context')])[0]
      : context;
  }

  /** Adds routes, lowest precedence first, ahead of those of every router so far. */
  add(definitions: [string | RegExp, Definition][]): void {
    const { bridge, table } = this.#host;
    if (!this.#isBinding && !(this.#tier && bridge.loader.isFirst(this.#host))) {
      bridge.loader.addHandler(this.#host, ++this.#tier);
    }
    table.add(definitions, this.#isBinding ? 0 : this.#tier);
  }

  /** Stands in for Backbone's `_bindRoutes`, which apps also call again after changing `routes`. */
  bind(): void {
    if (this.#isBound) {
      // These routes come on top of the earlier ones, where a class field would replace them.
      this.#seen?.delete('routes');
      this.#bindRoutes();
    } else {
      this.#isBound = true;
      for (const setting of SETTINGS) this.#apply(setting);
    }
  }

  /** Class fields are set after our constructor returns, so look out for them until the next microtask. */
  expectFields(hasRoutesOption: boolean): void {
    const settings = SETTINGS.slice(hasRoutesOption ? 1 : 0);
    this.#seen = new Map(settings.map((setting) => [setting, this.#ownValue(setting)]));
    queueMicrotask(() => {
      contain(
        () => this.readFields(),
        (error) => this.#host.report(error),
      );
      this.#seen = undefined;
    });
  }

  readFields(): void {
    const seen = this.#seen;
    if (!seen) return;
    // Applying a setting uses the router, which would bring us back here.
    this.#seen = undefined;
    for (const [setting, value] of seen) {
      if (this.#ownValue(setting) === value) continue;
      this.#apply(setting);
      seen.set(setting, this.#ownValue(setting));
    }
    this.#seen = seen;
  }

  destroy(): void {
    this.#seen = undefined;
    this.#removePlugins();
  }

  #apply(setting: Setting): void {
    const host = this.#host;
    if (setting === 'routes') {
      host.table.remove((record) => record.tier === 0);
      this.#isBinding = true;
      try {
        this.#bindRoutes();
      } finally {
        this.#isBinding = false;
      }
      return;
    }
    const value = host.option(setting);
    if (setting === 'strict') this.strict = !!value;
    else if (setting === 'queryOnly') host.table.queryOnly = !!value;
    else if (setting === 'plugins') this.#installPlugins(value ?? []);
    else {
      const routes = Object.entries((value ?? {}) as Routes);
      this.statusRecords = new Map(
        routes.map(([status, route]) => [status, createRecord(undefined, route)]),
      );
    }
  }

  /** Goes through `router.route`, which apps override. */
  #bindRoutes(): void {
    const { router } = this.#host;
    const routes = resultOf(router, 'routes') as Routes | undefined;
    if (routes) Reflect.set(router, 'routes', routes);
    for (const pattern of Object.keys(routes ?? {}).reverse()) {
      router.route(pattern, routes?.[pattern]);
    }
  }

  #installPlugins(plugins: unknown): void {
    if (!Array.isArray(plugins) || plugins.some((plugin) => typeof plugin !== 'function')) {
      throw new TypeError('plugins must be an array of functions, such as [links(), scroll()].');
    }
    this.#removePlugins();
    for (const plugin of plugins as ((router: object) => unknown)[]) {
      this.#cleanUps.unshift(plugin(this.#host.router));
    }
  }

  #removePlugins(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) {
      if (typeof cleanUp === 'function') {
        contain(cleanUp as () => void, (error) => this.#host.report(error));
      }
    }
  }

  #ownValue(setting: Setting): unknown {
    const { router } = this.#host;
    return Object.hasOwn(router, setting) ? router[setting] : undefined;
  }
}
