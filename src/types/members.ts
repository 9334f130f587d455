// Helper types for the members that an app adds to a subclass of `Route` or `Router`.
import type { Open } from './values.js';

/**
 * The members passed to `.extend()`. The mapped type makes TypeScript infer their names before it
 * checks their bodies. Without that, a hook could not return a value that it reads from `this`.
 */
export type Given<Members> = { [Name in keyof Members]: Members[Name] };

/**
 * The members that `.extend()` adds to the class. One whose type TypeScript could not infer in time
 * becomes `any` instead of `unknown`.
 */
export type Added<Members> = {
  [Name in keyof Members]: unknown extends Members[Name] ? Open : Members[Name];
};

/**
 * Declares members that a subclass may override with a method or a field of any type. Only an index
 * signature allows both, and it cannot have a literal key. So `refresh` is declared as any key that
 * starts with `refresh`.
 */
export type Overridable<Name extends string> = Record<`${Name}${string}`, Open>;
