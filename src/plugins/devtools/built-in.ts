// Reads a router's `location`, `href` and `matched` through `Router.prototype`, because an app's
// subclass may use those names for members of its own.
import { Router } from '../../index.js';
import type { Level, RouteLocation } from '../../types/navigation.js';

const { prototype } = Router;

export const locationOf = (router: Router): RouteLocation =>
  Reflect.get(prototype, 'location', router);

export const hrefOf = (router: Router, fragment: string): string =>
  prototype.href.call(router, fragment);

export const levelsOf = (router: Router): Level[] =>
  (prototype.matched as () => Level[]).call(router);
