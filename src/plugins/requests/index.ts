// The `requests` plugin. A read (a GET or HEAD request) belongs to the page whose code caused it,
// not to the page that is on screen when it is sent.
//
// ../cause.ts follows that code through 32 rounds of microtasks, and callbacks.ts resumes this when
// a response arrives. So a read after `await model.fetch()` still belongs to the page. A read from
// a timer, or after awaiting one, belongs to no page and is never aborted.
//
// jobs.ts records who waits for each read, and reads.ts aborts a read that nobody waits for.
import { pluginHooks, type Plugin, type PluginCall, type PluginHooks } from '../../public.js';
import { throwIfUncalled } from '../uncalled.js';
import { HookCaller } from './callers.js';
import { install, patchLibraries } from './installation.js';
import { causes, findJob, Job } from './jobs.js';
import { awaitResult, beginHandler, followUrl, releasePage } from './loading.js';
import { followPromise } from './promises.js';
import { describeReads, scheduleSweepIfOpen } from './reads.js';
import { canSeeReads } from './senders.js';

export interface RequestsOptions {
  /**
   * Called with the URL of each GET or HEAD request, as the app gave it. Return `true` if the
   * request must go on after its page is left.
   */
  except?: (url: string) => unknown;
}

/** The calls whose reads belong to their route. `mount` is the step that renders the view. */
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

/**
 * Ties each GET or HEAD request to the page that started it. Once the page is gone, the request is
 * aborted, and that page's success and error callbacks do not run.
 */
export function requests(options: RequestsOptions = {}): Plugin {
  throwIfUncalled('requests', options);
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
        afterSwap: scheduleSweepIfOpen,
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
  // A parent's `ready` promise is resolved by the parent's `fetch`, so a child's code after
  // `await this.parent.ready` would count as the parent's. Tracking `ready` gives that code to the
  // child.
  for (let above = call.screen.parent; above?.ready; above = above.parent) {
    void followPromise(above.ready, Object.assign(new Job(), { isAnswer: true }));
  }
  return causes.run(new HookCaller(call, hooks), () => awaitAsCaller(work()));
}

/**
 * Subscribes to a hook's result on behalf of that hook, and returns a native promise for the
 * router. The router's own subscription would belong to no page, so the read would never be
 * aborted. The promise omits a read's `abort`, because another page may be waiting for that read.
 */
function awaitAsCaller(result: unknown): unknown {
  const job = findJob(result);
  if (!job) return result;
  const { abort } = result as { abort?: () => unknown };
  const mayAbort = typeof abort === 'function' && !job.request && !job.isExcepted;
  return Object.assign(Promise.resolve(result), mayAbort && { abort: abort.bind(result) });
}
