// A shell serves the history that it was made on. An app that starts another has no login check there.
import Backbone from 'backbone';
import type { Owner } from '../app/model.js';
import { report } from '../app/owner.js';
import { appOn } from '../backbone/membership.js';
import { wrap } from '../history/wrap.js';

/** Reports an error when a later `Backbone.history` is started without a shell. Returns the undo. */
export function reportIfBypassed(owner: Owner): () => void {
  let current = Backbone.history;
  const set = (next: Backbone.History) => {
    current = next;
    if (!next) return;
    wrap(next, 'start', (start, ...args: unknown[]) => {
      if (owner.app.shell?.owner === owner && !appOn(next)?.shell) {
        report(owner, new Error(MESSAGE));
      }
      return start(...args);
    });
  };
  Object.defineProperty(Backbone, 'history', { get: () => current, set });

  return () => {
    // A later shell may have taken over the watch.
    if (Object.getOwnPropertyDescriptor(Backbone, 'history')?.set !== set) return;
    Object.defineProperty(Backbone, 'history', { value: current, writable: true });
  };
}

const MESSAGE =
  'Backbone.history was replaced, so the shell does not protect this app. Make the shell after that.';
