import { pluginHooks, type Plugin, type PluginCall, type PluginHooks } from '../../public.js';
import { refuseRouter } from '../uncalled.js';
import { HookCaller } from './callers.js';
import { install, patchLibraries } from './installation.js';
import { causes, findJob, Job } from './jobs.js';
import { awaitResult, beginHandler, followUrl, releasePage } from './loading.js';
import { followPromise } from './promises.js';
import { describeReads, lookSoonIfOpen } from './reads.js';
import { canSeeReads } from './senders.js';

export interface RequestsOptions {
  /** Gets the URL of each read, as the app gave it. Return `true` to leave that read alone. */
  except?: (url: string) => unknown;
}

/** The calls whose reads belong to their level. In `mount`, a view renders. */
const OWNING_CALLS = ['fetch', 'show', 'mount', 'update'];

function checkOptions(options: RequestsOptions): void {
  const example = `{ except: (url) => url.startsWith('/api/config') }`;
  if (typeof options !== 'object' || !options || options instanceof RegExp) {
    throw new TypeError(`requests() needs options such as ${example}.`);
  }
  for (const [name, value] of Object.entries<unknown>({ ...options })) {
    if (name !== 'except') throw new TypeError(`requests() has no option "${name}". Use except.`);
    if (value !== undefined && typeof value !== 'function') {
      throw new TypeError(`requests() needs a function as its except, as in ${example}.`);
    }
  }
}

/** Makes each page own the reads that it begins, and drops them silently once it is gone. */
export function requests(options: RequestsOptions = {}): Plugin {
  refuseRouter('requests', options);
  checkOptions(options);
  return (router) => {
    let hasLooked = false;
    const except = (url: string) => {
      try {
        return !!options.except?.(url);
      } catch (error) {
        router.error(error);
        return true;
      }
    };
    const hooks = pluginHooks(router);
    const stops = [
      hooks.listen({
        kind: 'requests',
        beforeLoad() {
          patchLibraries();
          if (hasLooked) return;
          hasLooked = true;
          if (canSeeReads()) return;
          throw new Error(
            'requests() cannot see any request. Set Backbone.$ to a jQuery that has ajax, or give Backbone.ajax a function.',
          );
        },
        aroundCall: (call, work) => aroundCall(call, work, hooks),
        beforeHandler: (call) => beginHandler(call, hooks),
        handlerResult: (result) => awaitResult(result, hooks),
        beforeRouterWork: () => causes.enter(undefined),
        afterMove(cause, routing) {
          if (!routing) followUrl(router.location.uriFragment, cause === 'push');
        },
        afterSwap: lookSoonIfOpen,
        end: releasePage,
        describe: () => ['Reads', describeReads()],
      }),
      install(except),
    ];
    return () => stops.forEach((stop) => stop());
  };
}

function aroundCall(call: PluginCall, work: () => unknown, hooks: PluginHooks): unknown {
  if (!call.screen?.route || !OWNING_CALLS.includes(call.name)) return work();
  // Or else what a child does after `await this.parent.ready` would count as its parent's.
  for (let above = call.screen.parent; above?.ready; above = above.parent) {
    void followPromise(above.ready, Object.assign(new Job(), { isAnswer: true }));
  }
  return causes.run(new HookCaller(call, hooks), () => awaitAsCaller(work()));
}

/**
 * The router waits for a hook's result on the hook's behalf, so that is no reason to keep a read.
 * Nor is it to abort a read, for which another page may be waiting.
 */
function awaitAsCaller(result: unknown): unknown {
  const job = findJob(result);
  if (!job) return result;
  const { abort } = result as { abort?: () => unknown };
  const mayAbort = typeof abort === 'function' && !job.request && !job.isExcepted;
  return Object.assign(Promise.resolve(result), mayAbort && { abort: abort.bind(result) });
}
