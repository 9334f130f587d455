// The public `Router` class. Its methods only delegate to the other folders, and types/router.ts
// documents them. The rest of this file supports the ways in which Backbone apps subclass, copy and
// patch a router.
import { describeLevels } from './app/levels.js';
import type { RouterLike } from './app/model.js';
import { matchUrl, toLocation } from './app/owner.js';
import { resolveTarget } from './app/targets.js';
import { currentEntry } from './app/transition.js';
import { join, unregister, OWNER } from './backbone/membership.js';
import { removeRoutes } from './backbone/routes.js';
import { takeOptions, type Configured } from './backbone/settings.js';
import { addRoutes } from './backbone/tables.js';
import { backboneClass, needsNew } from './extend.js';
import { BackboneRouter, hrefFor, toUrl } from './history/address.js';
import { defineOverridableGetter } from './history/wrap.js';
import { hooksFor } from './hooks/index.js';
import * as commands from './navigation/commands.js';
import { patchUrl } from './navigation/patch.js';
import { navigate, type NavigateArguments } from './navigation/request.js';
import { runLinked } from './pipeline/open.js';
import { Route } from './route.js';
import { isRouteClass } from './table/record.js';
import { isWithin } from './table/targets.js';
import { checkVersion } from './table/version.js';
import type { RouterConstructor } from './types/classes.js';
import type { Router as RouterInstance, RouterOptions } from './types/router.js';
import type { Definition, DefinitionObject, Linked, Routes } from './types/definitions.js';
import type { PluginHooks } from './types/hooks.js';
import type {
  Level,
  Outcome,
  PatchOptions,
  RefreshOptions,
  RouteMatch,
  VisitOptions,
} from './types/navigation.js';
import type { AnyTarget, Bag, QueryInput, QueryPatch } from './types/values.js';
import { parseFragment } from './url/fragment.js';

/**
 * Whether an object is a router of ours: an instance of `Router`, or an object that our methods
 * were copied to. A class's prototype does not count.
 */
function isRouter(object: unknown): object is RouterLike {
  const { constructor, _bindRoutes } = Object(object) as Bag;
  const hasMembers = object instanceof Router || _bindRoutes === BUILT_IN._bindRoutes;
  return hasMembers && (constructor as Bag | undefined)?.prototype !== object;
}

/**
 * Whether one of our methods was called on something that is not a router of ours, as in
 * `Router.prototype.navigate.call(view, …)`. Backbone's methods allow that, so we fall back to
 * them.
 */
const isBorrower = (object: unknown): boolean => !(OWNER in Object(object) || isRouter(object));

/**
 * Returns the router's owner (its internal state). A subclass may call Backbone's constructor
 * instead of ours, so if there is no owner yet, the router is registered with the history now.
 */
function ownerOf(router: object): Configured {
  const owner = (router as { [OWNER]?: Configured })[OWNER] ?? createOwner(router);
  checkVersion(owner.app.version);
  owner.app.readFields();
  return owner;
}

function createOwner(router: object): Configured {
  if (!isRouter(router)) {
    throw new TypeError('This is not a Router yet. Call the parent constructor first.');
  }
  addMissingMembers(router);
  return join(router, { builtIn: BUILT_IN, baseRoute: Route });
}

/**
 * Completes an object that our prototype was copied to, as by `_.extend`. Such a copy lacks the
 * non-enumerable members, and may lack those inherited from `Backbone.Router`.
 */
function addMissingMembers(copy: object): void {
  const members = { ...Object.getOwnPropertyDescriptors(BackboneRouter.prototype), ...MEMBERS };
  for (const [name, member] of Object.entries<PropertyDescriptor>(members)) {
    if (!(name in copy)) Object.defineProperty(copy, name, member);
  }
}

/**
 * The router's methods, documented in types/router.ts. No public method here calls another, so an
 * app may override any of them without breaking the rest.
 */
class RouterMembers extends BackboneRouter {
  declare readonly [OWNER]?: Configured;

  override route(pattern: string | RegExp, name: unknown, callback?: unknown): this {
    if (isBorrower(this)) return super.route(pattern, name as string, callback as never);
    // As in Backbone, if the second argument is a function, it is the callback and the third is
    // ignored.
    const isNamed = !!callback && typeof name !== 'function';
    let definition = (isNamed ? callback : name) as Definition;
    if (isNamed && name && typeof name === 'string') {
      const given = typeof callback === 'object' ? callback : { route: callback };
      definition = { ...(given as DefinitionObject), name };
    }
    const eventName = isNamed && typeof name !== 'string' ? name : undefined;
    addRoutes(ownerOf(this), [[pattern, definition]], eventName);
    return this;
  }

  addRoutes(routes: Routes): this {
    addRoutes(ownerOf(this), Object.entries(routes).reverse());
    return this;
  }

  removeRoute(nameOrPattern: string | RegExp): this {
    const owner = ownerOf(this);
    removeRoutes(owner, owner.table.under(String(nameOrPattern)));
    return this;
  }

  clearRoutes(): this {
    const owner = ownerOf(this);
    removeRoutes(owner, owner.table.records);
    return this;
  }

  override navigate(...args: NavigateArguments): this {
    if (isBorrower(this)) super.navigate(...(args as [string]));
    else navigate(ownerOf(this), args);
    return this;
  }

  visit(target: AnyTarget, options?: VisitOptions): Promise<Outcome> {
    return commands.visit(ownerOf(this), target, options);
  }

  back(options?: { to?: AnyTarget; fallback?: AnyTarget }): Promise<Outcome> {
    return commands.back(ownerOf(this), options ?? {});
  }

  canGoBack(): boolean {
    return commands.canGoBack(ownerOf(this).app);
  }

  forward(): Promise<Outcome> {
    return commands.go(ownerOf(this), 1);
  }

  go(steps: number): Promise<Outcome> {
    return commands.go(ownerOf(this), steps);
  }

  reload(): Promise<Outcome> {
    return commands.reload(ownerOf(this));
  }

  refresh(options?: RefreshOptions): Promise<Outcome> {
    return commands.refresh(ownerOf(this), options);
  }

  dispatch(status: number | string): Promise<Outcome> {
    return commands.showStatus(ownerOf(this), status);
  }

  setQuery(patch: QueryPatch, options?: PatchOptions): Promise<Outcome> {
    return patchUrl(ownerOf(this), 'query', patch, options);
  }

  setParams(patch: QueryInput | string, options?: PatchOptions): Promise<Outcome> {
    return patchUrl(ownerOf(this), 'params', patch, options);
  }

  setState(patch: Bag): this {
    commands.setState(ownerOf(this), patch);
    return this;
  }

  preload(target: AnyTarget): Promise<void> {
    return commands.preload(ownerOf(this), target);
  }

  url(target: AnyTarget): string {
    return resolveTarget(ownerOf(this), target);
  }

  href(target: AnyTarget): string {
    const owner = ownerOf(this);
    const { backbone } = owner.app;
    return hrefFor(backbone, toUrl(backbone, resolveTarget(owner, target)));
  }

  match(fragment: string): RouteMatch | null {
    if (typeof fragment !== 'string') {
      throw new TypeError('match() needs a fragment, such as "posts/1".');
    }
    const owner = ownerOf(this);
    const url = parseFragment(fragment);
    const match = matchUrl(owner, url);
    return match ? owner.table.describe(url, match) : null;
  }

  matched(): Level[] {
    return describeLevels(ownerOf(this).app);
  }

  isActive(target: AnyTarget, { exact = false } = {}): boolean {
    const owner = ownerOf(this);
    const { app, table } = owner;
    const here = table.read(currentEntry(app).url);
    return isWithin(here, table.read(commands.urlOf(owner, target)), exact);
  }

  onNavigate(data: Linked): Promise<this> {
    if (!isRouteClass(data.linked)) {
      throw new TypeError('onNavigate needs a Route class as `linked`.');
    }
    return new Promise((resolve) => runLinked(ownerOf(this), data, () => resolve(this)));
  }

  error(error: unknown): this {
    console.error(error);
    return this;
  }

  destroy(): this {
    unregister(ownerOf(this));
    return this;
  }

  protected override _bindRoutes(): void {
    // An app may assign `this.routes` and call `_bindRoutes` again, to add routes. Just after
    // construction, we would mistake that assignment for a `routes` class field, which replaces the
    // earlier routes. So stop watching for such a field.
    this[OWNER]?.fields?.delete('routes');
    if (!isBorrower(this)) ownerOf(this);
    super._bindRoutes();
  }
}

// `router.location` is a getter that can be overwritten, as an app may have its own
// `this.location`.
defineOverridableGetter(RouterMembers.prototype, 'location', function (this: RouterMembers) {
  // Inspectors and mocking libraries read this getter on the prototype, which has no owner.
  if (!this[OWNER]) return undefined;
  const owner = ownerOf(this);
  return toLocation(owner, currentEntry(owner.app));
});

// Apps mix a router into their own classes with `_.extend`, which copies only enumerable members.
for (const name of ['route', 'navigate', '_bindRoutes']) {
  Object.defineProperty(RouterMembers.prototype, name, { enumerable: true });
}

/** A snapshot of our original members, to recognise an app's overrides even on the prototype. */
const MEMBERS = Object.getOwnPropertyDescriptors(RouterMembers.prototype) as PropertyDescriptorMap;
const BUILT_IN = Object.create(
  { ...BackboneRouter.prototype, execute: BackboneRouter.prototype.execute },
  MEMBERS,
) as Bag;

/**
 * The `Router` constructor. It is a plain function, so that `Router.apply(this, arguments)` works.
 */
function construct(this: unknown, ...args: [RouterOptions?]): unknown {
  // If an add-on has replaced `Backbone.Router` with a `class`, that must be called with `new`. The
  // router is then registered with the history later, in `_bindRoutes`.
  if (new.target && needsNew(BackboneRouter)) {
    return Reflect.construct(BackboneRouter, args, new.target);
  }
  // If the app sets `Backbone.Router = Router`, an older subclass of Backbone's router may reach
  // this function through `Backbone.Router.apply(this)`. Its instance lacks our methods, so
  // construct it as an ordinary Backbone router.
  if (!isRouter(this)) return Reflect.apply(BackboneRouter, this, args);

  takeOptions(this, args[0]);
  // With `Child.prototype = new Router()`, an instance inherits an owner, but needs its own.
  const owner = Object.hasOwn(this, OWNER) ? ownerOf(this) : createOwner(this);
  try {
    return Reflect.apply(BackboneRouter, this, args);
  } catch (error) {
    // The constructor threw, so the app has no router to call `destroy()` on. Unregister it here.
    unregister(owner);
    throw error;
  }
}

/**
 * The constructor, in a proxy that completes any object assigned to `Router.prototype`. The
 * backbone-metal library, which backbone-routing is built on, assigns an incomplete copy there.
 */
const watched = new Proxy(construct, {
  set(target, key, value: object, receiver) {
    if (key === 'prototype') addMissingMembers(value);
    return Reflect.set(target, key, value, receiver);
  },
});

export type Router<Table = unknown> = RouterInstance<Table>;

/**
 * A `Backbone.Router` whose routes can be Route classes as well as handler functions. It also makes
 * sure that the address bar matches the page on screen when a navigation is blocked or cancelled.
 */
export const Router = backboneClass(RouterMembers, watched, BackboneRouter) as RouterConstructor;

Object.defineProperty(Router.prototype, 'filters', {
  value: [],
  writable: true,
  configurable: true,
});
Object.assign(Router, { Route, __super__: BackboneRouter.prototype });

/** Returns the hooks through which a plugin observes and extends `router`. */
export const pluginHooks = (router: Router): PluginHooks => hooksFor(ownerOf(router));
