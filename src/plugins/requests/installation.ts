// Backbone and jQuery are patched once, however many routers have the plugin.
import { Patches } from '../patches.js';
import { forgetDueCallbacks } from './deferreds.js';
import { causes } from './jobs.js';
import { releaseLoaded } from './loading.js';
import { dropUnwanted, forgetReads } from './reads.js';
import { listSenders, patchSenders } from './senders.js';
import type { Except } from './sending.js';

const patches = /* @__PURE__ */ new Patches();

/** One for each router that has the plugin. */
const excepts = /* @__PURE__ */ new Set<Except>();

/** As they were when they had just been patched. */
let patched: unknown[] = [];

/** An app may set `Backbone.ajax` after it has made its router, so this is called for each page too. */
export function patchLibraries(): void {
  if (listSenders().every((it, at) => it === patched[at])) return;
  patchSenders(patches, (url) => [...excepts].some((except) => except(url)));
  patched = listSenders();
}

/** Returns the undo. */
export function install(except: Except): () => void {
  excepts.add(except);
  causes.onQuiet = () => {
    dropUnwanted();
    releaseLoaded();
  };
  patchLibraries();
  return () => {
    excepts.delete(except);
    if (excepts.size) return;
    // The router's last page has just exited.
    causes.run(undefined, dropUnwanted);
    patches.undoAll();
    patched = [];
    forgetReads();
    forgetDueCallbacks();
  };
}
