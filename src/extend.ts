// Backbone-style classes that native classes can extend, and be extended from.
import type { Open } from './types/values.js';

type Constructor = (new (...args: Open[]) => object) & { prototype: object };

type Extend = (this: Constructor, members?: object, statics?: object) => Constructor;

/** The constructors that have no native class among their ancestors, and so need no `new`. */
const callable = new WeakSet<object>();

/** A `class`, native or compiled, is told by its fixed prototype. */
export const needsNew = (constructor: object): boolean =>
  !Object.getOwnPropertyDescriptor(constructor, 'prototype')?.writable;

function constructorFor(Parent: Constructor, members: object): Constructor {
  if (Object.hasOwn(members, 'constructor')) return members.constructor as Constructor;
  const isCallable = callable.has(Parent);
  function Child(this: object, ...args: unknown[]): unknown {
    // There is no `new.target` when a subclass calls `Child.apply(this, arguments)`.
    const target = new.target as unknown as Constructor | undefined;
    return target && !isCallable
      ? Reflect.construct(Parent, args, target)
      : Reflect.apply(Parent, this, args);
  }
  if (isCallable) callable.add(Child);
  return Child as unknown as Constructor;
}

/** Backbone's `extend`, but the parent may be a native class, and getters are copied as such. */
function extend(this: Constructor, given?: object | null, statics?: object): Constructor {
  const members = given ?? {};
  const child = constructorFor(this, members);
  child.prototype = Object.create(this.prototype, {
    ...Object.getOwnPropertyDescriptors(members),
    constructor: { value: child, writable: true, configurable: true },
  }) as object;
  Object.setPrototypeOf(child, this);
  return Object.assign(child, statics, { __super__: this.prototype });
}

/** The same, by way of the `extend` that `base` has at the time, which add-ons patch. */
const extendThrough = (base: { extend: Extend }): Extend =>
  function (given, statics) {
    const members = Object(given) as Record<string, unknown>;
    const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(members);
    const plain: typeof members = { constructor: constructorFor(this, members) };
    for (const name of Object.keys(members)) {
      // Backbone copies by assignment, which would run a getter or a setter.
      if (hasAccessor(members, name) || hasAccessor(this.prototype, name)) continue;
      plain[name] = members[name];
      delete descriptors[name];
    }
    const child = base.extend.call(this, plain, statics);
    Object.defineProperties(child.prototype, descriptors);
    return Object.setPrototypeOf(child, this) as Constructor;
  };

function hasAccessor(holder: object | null, name: string): boolean {
  if (!holder) return false;
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  return descriptor ? 'get' in descriptor : hasAccessor(Reflect.getPrototypeOf(holder), name);
}

/**
 * Makes a Backbone-style constructor out of a class's members and a plain function. A native class
 * would refuse `Router.apply(this, arguments)`, which old apps and compiled classes depend on.
 */
export function backboneClass(
  members: { prototype: object },
  construct: (...args: Open[]) => unknown,
  base?: object,
): unknown {
  if (base) Object.setPrototypeOf(construct, base);
  else callable.add(construct);
  members.prototype.constructor = construct;
  return Object.assign(construct, {
    prototype: members.prototype,
    extend: base ? extendThrough(base as { extend: Extend }) : extend,
  });
}
