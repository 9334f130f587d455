// Warns when a method is passed as an option, as in `new Router({ error() {} })`, where the router
// never calls it.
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

/**
 * Whether the app's own subclass seems to use the option: the router stores the value, or its
 * `initialize` or `preinitialize` mentions the name. In doubt it returns true, to avoid a false
 * warning.
 */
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
