import { pluginHooks, type Plugin } from '../../public.js';
import { findInSight } from '../anchor.js';
import { refuseRouter } from '../uncalled.js';
import { Scroller } from './scroller.js';

export interface ScrollOptions {
  /** Selectors for the elements that scroll, beside the window. */
  panes?: readonly string[];
}

/** A document has one set of scroll positions, however many routers have the plugin. */
let scroller: Scroller | undefined;

const isListOfText = (value: unknown): boolean =>
  Array.isArray(value) && value.every((it) => typeof it === 'string');

/** Scrolls to the top or the anchor of a new page, and back to where the user was on an old one. */
export function scroll(options: ScrollOptions = {}): Plugin {
  refuseRouter('scroll', options);
  const { panes = [] } = options;
  if (!isListOfText(panes)) {
    throw new TypeError(`scroll() needs a list of selectors as its panes, such as ['#main'].`);
  }
  return (router) => {
    // A bad selector throws here, and not at each navigation.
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
