import Backbone from 'backbone';
import { backboneClass } from './extend.js';
import { Route } from './route.js';
import { isRouteClass } from './table/record.js';
import { isWithin } from './table/targets.js';
import * as commands from './transition/commands.js';
import type { RouterLike } from './transition/host.js';
import { Navigator, NAVIGATOR, navigatorOf } from './transition/navigator.js';
import type {
  Router as RouterInstance,
  RouterConstructor,
  RouterOptions,
} from './types/classes.js';
import type { Definition, DefinitionObject, Linked, Routes } from './types/definitions.js';
import type { PluginHooks } from './types/hooks.js';
import type {
  AnyTarget,
  Bag,
  Outcome,
  PatchOptions,
  QueryInput,
  RouteLocation,
  RouteMatch,
  VisitOptions,
} from './types/navigation.js';
import { parseFragment, trimFragment } from './url/fragment.js';

/** The options that become properties, beside Backbone's own `routes`. */
const OPTIONS = [
  'filters',
  'statusRoutes',
  'plugins',
  'context',
  'preventNavigation',
  'strict',
  'queryOnly',
];

/** Each member is described on the `Router` interface. None calls another, so an app may override any. */
class RouterMembers extends Backbone.Router {
  declare readonly [NAVIGATOR]: Navigator;

  get location(): RouteLocation | undefined {
    // Inspectors and mocking libraries read it off the prototype.
    if (!(NAVIGATOR in this)) return undefined;
    const navigator = navigatorOf(this);
    return navigator.locate(navigator.bridge.entry);
  }

  /** An existing app may keep its own `this.location`. */
  set location(value: unknown) {
    Object.defineProperty(this, 'location', {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }

  override route(pattern: string | RegExp, nameOrDefinition: unknown, callback?: unknown): this {
    const given = (callback ?? nameOrDefinition) as Definition;
    const named = typeof given === 'object' ? given : ({ route: given } as DefinitionObject);
    const definition =
      callback && nameOrDefinition ? { ...named, name: nameOrDefinition as string } : given;
    navigatorOf(this).setup.add([[pattern, definition]]);
    return this;
  }

  addRoutes(routes: Routes): this {
    navigatorOf(this).setup.add(Object.entries(routes).reverse());
    return this;
  }

  removeRoute(nameOrPattern: string | RegExp): this {
    const wanted = trimFragment(String(nameOrPattern));
    navigatorOf(this).table.remove(
      ({ name, source }) => name === nameOrPattern || trimFragment(String(source)) === wanted,
    );
    return this;
  }

  clearRoutes(): this {
    navigatorOf(this).table.remove(() => true);
    return this;
  }

  override navigate(fragment: string, options?: VisitOptions | boolean): this {
    navigatorOf(this).bridge.navigate([fragment, options]);
    return this;
  }

  visit(target: AnyTarget, options?: VisitOptions): Promise<Outcome> {
    return commands.visit(navigatorOf(this), target, options);
  }

  back(): Promise<Outcome> {
    return commands.go(navigatorOf(this), -1);
  }

  forward(): Promise<Outcome> {
    return commands.go(navigatorOf(this), 1);
  }

  go(steps: number): Promise<Outcome> {
    return commands.go(navigatorOf(this), steps);
  }

  reload(): Promise<Outcome> {
    return commands.reload(navigatorOf(this));
  }

  dispatch(status: number | string): Promise<Outcome> {
    return commands.dispatch(navigatorOf(this), status);
  }

  setQuery(patch: QueryInput | string, options?: PatchOptions): Promise<Outcome> {
    return commands.patchUrl(navigatorOf(this), 'query', patch, options);
  }

  setParams(patch: QueryInput | string, options?: PatchOptions): Promise<Outcome> {
    return commands.patchUrl(navigatorOf(this), 'params', patch, options);
  }

  setState(patch: Bag): this {
    commands.setState(navigatorOf(this), patch);
    return this;
  }

  preload(target: AnyTarget): Promise<void> {
    return commands.preload(navigatorOf(this), target);
  }

  url(target: AnyTarget): string {
    return navigatorOf(this).url(target);
  }

  href(target: AnyTarget): string {
    const navigator = navigatorOf(this);
    return navigator.bridge.href(navigator.url(target));
  }

  match(fragment: string): RouteMatch | null {
    if (typeof fragment !== 'string') {
      throw new TypeError('match() needs a fragment, such as "posts/1".');
    }
    const navigator = navigatorOf(this);
    const url = parseFragment(fragment);
    const match = navigator.match(url);
    return match ? navigator.table.describe(url, match) : null;
  }

  isActive(target: AnyTarget, { exact = false } = {}): boolean {
    const navigator = navigatorOf(this);
    const { table, bridge } = navigator;
    return isWithin(
      table.read(bridge.entry.url),
      table.read(commands.urlOf(navigator, target)),
      exact,
    );
  }

  onNavigate(data: Linked): Promise<this> {
    if (!isRouteClass(data.linked)) {
      throw new TypeError('onNavigate needs a Route class as `linked`.');
    }
    return new Promise((resolve) => navigatorOf(this).runner.onNavigate(data, () => resolve(this)));
  }

  error(error: unknown): this {
    console.error(error);
    return this;
  }

  destroy(): this {
    commands.destroy(navigatorOf(this));
    return this;
  }

  protected override _bindRoutes(): void {
    this[NAVIGATOR].setup.bind();
  }
}

function construct(this: RouterLike, ...args: [RouterOptions?]): void {
  const options = args[0] ?? {};
  for (const name of OPTIONS) {
    if (options[name] !== undefined) this[name] = options[name] as unknown;
  }
  const navigator = new Navigator(this, RouterMembers.prototype, Route);
  Object.defineProperty(this, NAVIGATOR, { value: navigator });
  try {
    Reflect.apply(Backbone.Router, this, args);
  } catch (error) {
    // Nobody gets hold of this router, so nobody else could take it off the history.
    commands.destroy(navigator);
    throw error;
  }
  navigator.setup.expectFields(!!options.routes);
}

export type Router<Table = unknown> = RouterInstance<Table>;

/** A `Backbone.Router` that runs Route classes, and keeps the address bar and the page together. */
export const Router = backboneClass(RouterMembers, construct) as RouterConstructor;

Object.assign(RouterMembers.prototype, { filters: [] });
Object.assign(Router, { Route, __super__: Backbone.Router.prototype });

/** The hooks that a plugin stands on. */
export function pluginHooks(router: Router): PluginHooks {
  const { listeners, bridge } = navigatorOf(router);
  return {
    listen: (given) => listeners.add(given),
    entry: () => bridge.entry,
    handles: (fragment) => !!bridge.findClaim(parseFragment(fragment)),
  };
}
