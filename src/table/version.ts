// Copies of this package share their state and their routes, if they agree on the shape of both.

/** Raise it in each release that changes what `app/model.ts` or a route record holds. */
export const VERSION = 3;

export function refuseCopy(): never {
  throw new Error(
    'Two releases of backbone.vagus are loaded, and cannot work together. Keep one: npm ls backbone.vagus shows both.',
  );
}

export function checkVersion(version: unknown): void {
  if (version !== VERSION) refuseCopy();
}
