// The `logger` plugin, which prints each navigation to the console.
import { pluginHooks, type Plugin, type RouteData } from '../public.js';
import { whenSettled } from './results.js';
import { throwIfUncalled } from './uncalled.js';

interface Timing {
  name: string;
  start: number;
  end?: number;
}

const describe = ({ name, start, end }: Timing): string =>
  `${name} ${end === undefined ? 'unfinished' : `${(end - start).toFixed(1)} ms`}`;

/**
 * Logs one line for each navigation: its cause, its route, its outcome, and the time that each hook
 * took.
 */
export function logger(...args: []): Plugin {
  throwIfUncalled('logger', ...args);
  return (router) => {
    const logs = new WeakMap<RouteData, Timing[]>();
    /**
     * The hooks that are running. It is a stack because a hook may navigate, and so run another.
     */
    const calling: Timing[] = [];

    return pluginHooks(router).listen({
      kind: 'logger',
      beforeHook(name, { routeData }) {
        const timing = { name, start: performance.now() };
        logs.get(routeData)?.push(timing);
        calling.push(timing);
      },
      afterHook(result) {
        const timing = calling.pop() as Timing;
        whenSettled(result, false, () => (timing.end = performance.now()));
      },
      start: ({ routeData }) =>
        void logs.set(routeData, [{ name: 'total', start: performance.now() }]),
      end({ routeData }, { status }) {
        const { cause, name, pattern } = routeData.transition;
        const timings = logs.get(routeData) ?? [];
        if (timings[0]) timings[0].end = performance.now();
        const match =
          pattern === undefined ? 'no route' : `${name ? `${name} ` : ''}"${String(pattern)}"`;
        // Keep the URL out of the first argument, where the console would read a `%` as a format.
        console.log(
          '[vagus]',
          `${cause} /${routeData.uriFragment} → ${match}: ${status} (${timings.map(describe).join(', ')})`,
        );
      },
    });
  };
}
