// The `scroll` plugin. This file checks its options, and scroller.ts does the work.
import { pluginHooks, type Plugin } from '../../public.js';
import { findInSight } from '../anchor.js';
import { throwIfUncalled } from '../uncalled.js';
import { Scroller } from './scroller.js';

export interface ScrollOptions {
  /** Selectors for the scrolling elements to manage in addition to the window. */
  panes?: readonly string[];
}

/** Shared by all routers with the plugin, because a document has one set of scroll positions. */
let scroller: Scroller | undefined;

const isListOfText = (value: unknown): boolean =>
  Array.isArray(value) && value.every((it) => typeof it === 'string');

/**
 * Scrolls a new page to its top or its anchor, and restores the position on Back, Forward and
 * reload.
 */
export function scroll(options: ScrollOptions = {}): Plugin {
  throwIfUncalled('scroll', options);
  const { panes = [] } = options;
  if (!isListOfText(panes)) {
    throw new TypeError(`scroll() needs a list of selectors as its panes, such as ['#main'].`);
  }
  return (router) => {
    // Try each selector, so that an invalid one throws now and not on every navigation.
    panes.forEach(findInSight);
    const shared = (scroller ??= new Scroller());
    const member = { router, hooks: pluginHooks(router), panes };
    const stop = member.hooks.listen(shared.add(member));
    return () => {
      stop();
      if (!shared.remove(member)) scroller = undefined;
    };
  };
}
