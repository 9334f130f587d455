// Wraps the functions of another library, such as `$.ajax`, in a way that can be undone.

/** A value of another library, whose shape we do not know. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Open = any;

export type Bag = Record<string, Open>;

export type Fn = (this: Open, ...args: Open[]) => unknown;

/**
 * Runs in place of a patched function. `original` is already bound to `self`, the call's `this`.
 */
export type Around = (original: Fn, args: unknown[], self: Open) => unknown;

export class Patches {
  /** A property that identifies our patches, even through another library's proxy around one. */
  private readonly mark = Symbol();
  private readonly undos: (() => void)[] = [];

  /** Wraps `holder[name]` in `around`, unless that is no function or is already our patch. */
  add(holder: Bag | undefined, name: string, around: Around): void {
    const original = holder?.[name] as Fn | undefined;
    if (!holder || typeof original !== 'function' || Reflect.get(original, this.mark)) return;
    let isActive = true;
    const apply = (_target: Fn, self: unknown, args: unknown[]) =>
      isActive ? around(original.bind(self), args, self) : original.apply(self, args);
    // A proxy keeps the function's properties, such as `$.Deferred.exceptionHook` or a test stub's.
    const patch = new Proxy(original, {
      get: (target, key): unknown => (key === this.mark && isActive) || Reflect.get(target, key),
      apply,
      construct: (target, args) => apply(target, undefined, args) as object,
    });
    holder[name] = patch;
    this.undos.unshift(() => {
      // If other code has wrapped our patch since, the patch must stay, and only passes calls on.
      isActive = false;
      if (holder[name] === patch) holder[name] = original;
    });
  }

  undoAll(): void {
    for (const undo of this.undos.splice(0)) undo();
  }
}
