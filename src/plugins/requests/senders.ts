// Patches the functions through which a Backbone app sends a read (a GET or HEAD request): a
// model's `fetch`, `Backbone.sync`, `Backbone.ajax` and `$.ajax`. Each may call the next, and the
// innermost one that is reached creates the `Read`.
import Backbone from 'backbone';
import type { Bag, Fn, Patches } from '../patches.js';
import { followDeferreds } from './deferreds.js';
import { fetchInto, send, type Except } from './sending.js';

const library = (): Bag => Backbone;

/**
 * These two detect whether the app has replaced `Backbone.ajax` or `Backbone.sync`. Backbone's
 * originals only pass a read on, and need no patch. We recognise the originals by property names in
 * their source, which minifiers keep.
 */
const hasOwnAjax = (): boolean => !String(library().ajax).includes('.$.ajax.apply(');
const hasOwnSync = (): boolean =>
  !/\.emulateHTTP\b[^]*\.emulateJSON\b/.test(String(library().sync));

export const canSeeReads = (): boolean =>
  typeof (library().$ as Bag | undefined)?.ajax === 'function' || hasOwnAjax() || hasOwnSync();

/** Returns the members of Backbone that an app may replace to send its requests another way. */
export const listSenders = (): unknown[] => [library().$, library().ajax, library().sync];

/** Patches the senders. Calling it again patches those that the app has replaced since. */
export function patchSenders(patches: Patches, except: Except): void {
  const $ = library().$ as Bag | undefined;
  const throughAjax = (jQuery: Bag | undefined) => (ajax: Fn, args: unknown[]) => {
    const hasUrl = typeof args[0] !== 'object';
    const options = (args[hasUrl ? 1 : 0] ?? {}) as Bag;
    const url = String((hasUrl && (args[0] as string | undefined)) || (options.url ?? ''));
    const call = (changes?: Bag) =>
      changes ? ajax(...(hasUrl ? [args[0]] : []), { ...options, ...changes }) : ajax(...args);
    return send({ url, options, jQuery, call }, except);
  };

  followDeferreds(patches, $);
  // Patch `$.ajax` instead of adding a prefilter, because jQuery cannot remove a prefilter.
  patches.add($, 'ajax', throughAjax($));
  if (hasOwnAjax()) patches.add(Backbone, 'ajax', throughAjax(undefined));
  if (hasOwnSync()) {
    patches.add(Backbone, 'sync', (sync, args) => {
      const [method, model, options = {}, ...rest] = args as [string, Bag, Bag?];
      if (method !== 'read') return sync(...args);
      // Change `options` in place: `fetch` keeps this object, and reads the `xhr` that `sync` sets.
      const call = (changes?: Bag) => sync(method, model, Object.assign(options, changes), ...rest);
      return send({ url: urlOf(model, options), options: { ...options }, call }, except);
    });
  }
  for (const { prototype } of [Backbone.Model, Backbone.Collection]) {
    patches.add(prototype, 'fetch', (fetch, [options, ...rest], model: object) =>
      fetchInto(model, options as Bag | undefined, (guarded) => fetch(guarded, ...rest)),
    );
  }
}

/** Returns a read's URL, or `''`. With a `sync` that needs no server, `model.url()` may throw. */
function urlOf(model: Bag, options: Bag): string {
  try {
    const url: unknown = options.url ?? model.url;
    return String(typeof url === 'function' ? url.call(model) : (url ?? ''));
  } catch {
    return '';
  }
}
