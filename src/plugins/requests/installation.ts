// Patches Backbone and jQuery once, however many routers have the `requests` plugin, and removes
// the patches with the last of those routers.
import { Patches } from '../patches.js';
import { forgetDueCallbacks } from './deferreds.js';
import { causes } from './jobs.js';
import { releaseLoaded } from './loading.js';
import { dropUnwanted, forgetReads } from './reads.js';
import { listSenders, patchSenders } from './senders.js';
import type { Except } from './sending.js';

const patches = /* @__PURE__ */ new Patches();

/** The `except` option of each router that has the plugin. */
const excepts = /* @__PURE__ */ new Set<Except>();

/** The result of `listSenders()` just after patching, to detect what the app replaces later. */
let patched: unknown[] = [];

/**
 * Patches what is not patched yet. It is also called before each page loads, because an app may set
 * `Backbone.ajax` after creating its router.
 */
export function patchLibraries(): void {
  if (listSenders().every((it, at) => it === patched[at])) return;
  patchSenders(patches, (url) => [...excepts].some((except) => except(url)));
  patched = listSenders();
}

/** Installs the patches for one router. Returns a function that uninstalls them. */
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
    // The router's last page has just exited, so abort its requests before the patches go.
    causes.run(undefined, dropUnwanted);
    patches.undoAll();
    patched = [];
    forgetReads();
    forgetDueCallbacks();
  };
}
