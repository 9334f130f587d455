import type { Events, Router as BackboneRouter } from 'backbone';
import type { Definition, Linked, Routes } from './definitions.js';
import type { Overridable } from './members.js';
import type { SoundTable } from './mounting.js';
import type {
  Filter,
  Guard,
  Level,
  Outcome,
  PatchOptions,
  RefreshOptions,
  RouteData,
  RouteLocation,
  RouteMatch,
  VisitOptions,
} from './navigation.js';
import type { Context } from './register.js';
import type { HasTable, TargetIn } from './targets.js';
import type { Bag, Open, QueryInput, QueryPatch, Result } from './values.js';

/** Returns its clean-up, which `destroy()` calls. */
export type Plugin = (router: Router) => (() => void) | void;

/** Each can also be a property of the prototype, a class field, or a method that returns it. */
export interface RouterSettings<Owner = Router> {
  filters?: Result<readonly Filter<Owner>[]>;
  /** Pages for errors with that `status`. 404 also runs when no router matches, and `'*'` for any other failure. */
  statusRoutes?: Result<Record<number | string, Definition>>;
  plugins?: Result<readonly Plugin[]>;
  /** The app's services; `this.context` in every route. */
  context?: Result<Context>;
  preventNavigation?: Guard;
  /** Turns off the second try that ignores a trailing slash and letter case. */
  strict?: Result<boolean>;
  /** Makes the whole fragment the query of the `''` route. */
  queryOnly?: Result<boolean>;
}

export interface RouterOptions<Table = Result<Routes>> extends RouterSettings, Bag {
  routes?: Table;
}

type BackboneMember = Exclude<keyof BackboneRouter, keyof Events>;

/** Names that an app's class may have taken already, so they are typed only where no class is in between. */
export interface LaterMembers {
  /** Fetches the data of the routes on screen again, and keeps their views. */
  refresh(options?: RefreshOptions): Promise<Outcome>;
  /** The levels of the page on screen, outermost first. */
  matched(): Level[];
  /** Whether the entry behind is one of this app. */
  canGoBack(): boolean;
}

export interface Router<Table = unknown>
  extends
    BackboneRouter,
    Omit<RouterSettings<Open>, BackboneMember | 'preventNavigation'>,
    Overridable<keyof LaterMembers> {
  routes: Open;
  context: Context;
  /** An app may call a guard itself, with the destination alone. */
  preventNavigation?: boolean | ((to: RouteLocation | null, options?: Open) => unknown);
  /** Carries the type of the table. It has no value. */
  readonly '~routes'?: Table;
  /** The innermost route on screen. */
  currentRoute?: Open;
  /** The current URL, also after `trigger: false`. */
  readonly location: RouteLocation;

  initialize(options?: Open): void;
  /** Adds one route, ahead of all others. */
  route(pattern: string | RegExp, name: string, callback?: Exclude<Definition, string>): this;
  route(pattern: string | RegExp, definition: Definition): this;
  /** Adds routes, ahead of all others: all of them or, if one is bad, none. */
  addRoutes<Added extends Routes>(routes: Added & SoundTable<Added>): this;
  /** Removes the routes with this name or pattern, and their children. */
  removeRoute(nameOrPattern: string | RegExp): this;
  /** Removes every route but the status routes. */
  clearRoutes(): this;

  /** Backbone's: changes the URL, and runs its route only with `trigger: true`. */
  navigate(fragment: string, options?: VisitOptions | boolean): this;
  /** Goes to a target and runs its route. The promise never rejects. */
  visit<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
    options?: VisitOptions,
  ): Promise<Outcome>;
  /** With `to`, goes to the nearest earlier entry at that target. Where there is none, `fallback` replaces this one. */
  back<F, G, To extends string = string, Fallback extends string = string>(
    this: HasTable<F, G>,
    options: { to?: TargetIn<F, G, To>; fallback?: TargetIn<F, G, Fallback> },
  ): Promise<Outcome>;
  back(): Promise<Outcome>;
  forward(): Promise<Outcome>;
  go(steps: number): Promise<Outcome>;
  /** Runs the current URL again, parents included. */
  reload(): Promise<Outcome>;
  /** Shows a status route and leaves the URL alone. */
  dispatch(status: number | string): Promise<Outcome>;
  /** Changes part of the query. `undefined` removes a key. */
  setQuery(patch: QueryPatch, options?: PatchOptions): Promise<Outcome>;
  /** Changes some params of the current route. */
  setParams(patch: QueryInput | string, options?: PatchOptions): Promise<Outcome>;
  /** Merges into the state of the current history entry. */
  setState(patch: Bag): this;
  /** Loads a target's code and, for routes with `preload: true`, its data. */
  preload<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
  ): Promise<void>;

  /** The fragment for a target. */
  url<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
  ): string;
  /** The value for an `<a href>`. */
  href<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
  ): string;
  /** What a fragment would run, with no side effect. */
  match(fragment: string): RouteMatch | null;
  /** Whether the current URL is the target or, unless `exact`, below it. */
  isActive<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
    options?: { exact?: boolean },
  ): boolean;

  /** Runs a matched Route class. Override it to step in, and call this one to go on. */
  onNavigate(data: Linked): Promise<Open>;
  /** Gets the errors that nothing else has handled. */
  error(error: Open, routeData?: RouteData): unknown;
  /** Cancels, exits, and removes every handler, listener and plugin. */
  destroy(): this;
}
