import type { Events } from 'backbone';
import type { Client } from '../history/attempt.js';
import type { Bridge } from '../history/bridge.js';
import type { Match, RouteTable } from '../table/table.js';
import type { Linked, RouteClass, RouteLike } from '../types/definitions.js';
import type { AnyTarget, Bag, Open, RouteData } from '../types/navigation.js';
import type { Url } from '../url/fragment.js';
import type { Listeners } from './listeners.js';

/** The members of a router that the machinery calls, and so the ones that an app overrides to take part. */
export interface RouterLike extends Events, Bag {
  currentRoute?: RouteLike | null | undefined;
  route(pattern: string, definition: Open): unknown;
  onNavigate(data: Linked): unknown;
  execute(callback: Open, args: Open[], name: string): unknown;
  error(error: unknown, routeData?: RouteData): unknown;
}

/** One router's share of the machinery, as its parts see it. */
export interface Host {
  readonly router: RouterLike;
  readonly table: RouteTable;
  readonly bridge: Bridge;
  readonly listeners: Listeners;
  /** The class for a definition that has only an `element`. */
  readonly baseRoute: RouteClass;
  /** Reads an option of the router. */
  option(name: string): unknown;
  /** The router's method of that name, if the app has defined one. */
  handlerNamed(name: string): unknown;
  /** The other routers on this history. */
  rivals(): Client[];
  findStatus(status: unknown, url: Url): Match | undefined;
  /** The fragment for a target. */
  url(target: AnyTarget): string;
  /** Triggers an event on the router. A listener that throws is reported. */
  emit(event: string, ...args: unknown[]): void;
  /** Hands an error to `router.error`, and never throws. */
  report(error: unknown, routeData?: RouteData): unknown;
}
