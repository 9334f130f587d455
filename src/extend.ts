// Makes classes that can be subclassed both with Backbone's `.extend()` and with `class … extends`,
// in any mix.
import type { Open } from './types/values.js';

type Constructor = (new (...args: Open[]) => object) & { prototype: object };

type Extend = (this: Constructor, members?: object, statics?: object) => Constructor;

/** Constructors that can be called without `new`, because no ancestor is a native class. */
const callable = new WeakSet<object>();

/**
 * Whether a constructor is a `class`, native or compiled, and so must be called with `new`. A class
 * is recognised by its read-only `prototype` property.
 */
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

/** Like Backbone's `extend`, but the parent may be a native class, and getters stay getters. */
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

/**
 * Makes an `extend` method that delegates to `base.extend`, such as `Backbone.Router.extend`. That
 * function is looked up on each call, so that a Backbone add-on's patch of it runs.
 */
const extendThrough = (base: { extend: Extend }): Extend =>
  function (given, statics) {
    const members = Object(given) as Record<string, unknown>;
    const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(members);
    const plain: typeof members = { constructor: constructorFor(this, members) };
    for (const name of Object.keys(members)) {
      // Backbone copies members by assignment, which would run a getter or a setter. So such
      // members are held back here, and defined on the prototype afterwards.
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
 * Turns the plain function `construct` into a constructor, with the prototype of `members` and an
 * `extend` method. A native class would throw on `Router.apply(this, arguments)`, which older apps
 * and compiled classes depend on.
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
