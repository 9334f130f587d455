import { startMemoryHistory } from 'backbone.vagus/testing';
import { nextTask } from '../support/waiting.js';

/** A browser for `play`, on memory history. */
export function memoryBrowser(pushState) {
  const prefix = pushState ? '/' : '/#';
  let memory;
  return {
    pushState,
    start(fragment) {
      memory = startMemoryHistory({ url: prefix + fragment, pushState });
      return this.still();
    },
    stop: () => memory.stop(),
    // Memory history moves in microtasks.
    still: () => (globalThis.setImmediate ? new Promise(setImmediate) : nextTask()),
    get stack() {
      return { entries: memory.entries.map((it) => it.slice(prefix.length)), index: memory.index };
    },
  };
}
