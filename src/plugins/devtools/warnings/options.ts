// Notices a method that was given to a router's constructor, where it has no effect.
import { inspectRouters, type RouterDetails } from '../../../hooks/inspection.js';
import { Router } from '../../../index.js';
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginObserver } from '../../../types/hooks.js';
import type { Bag } from '../../../types/values.js';

export function watchOptions(hooks: BuiltInHooks, warn: (message: string) => void): PluginObserver {
  return {
    start() {
      for (const name of inspectRouters(hooks).flatMap(findIgnoredMethods)) {
        warn(
          `"${name}" is not an option, so the router never calls it. Make it a method: Router.extend({ ${name}() {} }).`,
        );
      }
    },
  };
}

function findIgnoredMethods({ router, options, methodNames }: RouterDetails): string[] {
  const isMethod = (name: string) =>
    methodNames.has(name) || typeof (Router.prototype as Bag)[name] === 'function';
  return Object.keys(options).filter(
    (name) =>
      typeof options[name] === 'function' && isMethod(name) && !isUsed(router, name, options[name]),
  );
}

/** An app's own class may take the option up. This errs on the side of silence. */
function isUsed(router: Bag, name: string, value: unknown): boolean {
  const held = Object.values(Object.getOwnPropertyDescriptors(router)).map(
    (it): unknown => it.value,
  );
  if (held.includes(value) || (router.options as Bag | undefined)?.[name] === value) return true;
  const builtIn = Router.prototype as Bag;
  return ['preinitialize', 'initialize'].some(
    (method) => router[method] !== builtIn[method] && String(router[method]).includes(`.${name}`),
  );
}
