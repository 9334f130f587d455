// Two copies of this package on one page share their state and their routes. That is only safe if
// both use the same data shapes, which this version number identifies.

/** Raise this in each release that changes the fields in `app/model.ts` or of `RouteRecord`. */
export const VERSION = 3;

export function refuseCopy(): never {
  throw new Error(
    'Two releases of backbone.vagus are loaded, and cannot work together. Keep one: npm ls backbone.vagus shows both.',
  );
}

export function checkVersion(version: unknown): void {
  if (version !== VERSION) refuseCopy();
}
