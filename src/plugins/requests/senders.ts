// The functions by which a Backbone app sends a read. Each may call the next, and the innermost that
// is reached makes the `Read`.
import Backbone from 'backbone';
import type { Bag, Fn, Patches } from '../patches.js';
import { followDeferreds } from './deferreds.js';
import { fetchInto, send, type Except } from './sending.js';

const library = (): Bag => Backbone;

/** Backbone's own two only pass a read on, so they need no patch. Minifiers leave these names alone. */
const hasOwnAjax = (): boolean => !String(library().ajax).includes('.$.ajax.apply(');
const hasOwnSync = (): boolean =>
  !/\.emulateHTTP\b[^]*\.emulateJSON\b/.test(String(library().sync));

export const canSeeReads = (): boolean =>
  typeof (library().$ as Bag | undefined)?.ajax === 'function' || hasOwnAjax() || hasOwnSync();

/** What an app replaces, to send its requests in another way. */
export const listSenders = (): unknown[] => [library().$, library().ajax, library().sync];

/** It may be called again, for the functions that the app has replaced since. */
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
  patches.add($, 'ajax', throughAjax($));
  if (hasOwnAjax()) patches.add(Backbone, 'ajax', throughAjax(undefined));
  if (hasOwnSync()) {
    patches.add(Backbone, 'sync', (sync, args) => {
      const [method, model, options = {}, ...rest] = args as [string, Bag, Bag?];
      if (method !== 'read') return sync(...args);
      // `fetch` holds on to these very options, and reads the `xhr` that a `sync` puts there.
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

/** A `sync` that needs no server may have models without a URL, whose `url()` throws. */
function urlOf(model: Bag, options: Bag): string {
  try {
    const url: unknown = options.url ?? model.url;
    return String(typeof url === 'function' ? url.call(model) : (url ?? ''));
  } catch {
    return '';
  }
}
