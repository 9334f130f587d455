// Puts our code around the functions of a library, and takes it away again.

/** A value of another library, whose shape we do not know. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Open = any;

export type Bag = Record<string, Open>;

export type Fn = (this: Open, ...args: Open[]) => unknown;

/** `original` is bound to the `this` of the call. */
export type Around = (original: Fn, args: unknown[], self: Open) => unknown;

export class Patches {
  /** Our patches have this property. It also shows through other proxies that are put around them. */
  private readonly mark = Symbol();
  private readonly undos: (() => void)[] = [];

  /** Does nothing if the function is missing, or is our patch already. */
  add(holder: Bag | undefined, name: string, around: Around): void {
    const original = holder?.[name] as Fn | undefined;
    if (!holder || typeof original !== 'function' || Reflect.get(original, this.mark)) return;
    let isActive = true;
    const apply = (_target: Fn, self: unknown, args: unknown[]) =>
      isActive ? around(original.bind(self), args, self) : original.apply(self, args);
    // A proxy has the function's properties, such as `$.Deferred.exceptionHook` and those of a test's stub.
    const patch = new Proxy(original, {
      get: (target, key): unknown => (key === this.mark && isActive) || Reflect.get(target, key),
      apply,
      construct: (target, args) => apply(target, undefined, args) as object,
    });
    holder[name] = patch;
    this.undos.unshift(() => {
      // If other code has wrapped our patch, it has to stay, and passes calls through.
      isActive = false;
      if (holder[name] === patch) holder[name] = original;
    });
  }

  undoAll(): void {
    for (const undo of this.undos.splice(0)) undo();
  }
}
