import { pluginHooks } from '../router.js';
import type { Plugin } from '../types/classes.js';
import type { Cause } from '../types/navigation.js';
import { findAnchor, listen } from './dom.js';

type Saved = [entryId: number, position: [left: number, top: number]];

const STORAGE_KEY = 'vagus:scroll';
const FORMAT_VERSION = 1;

/** More entries than a browser keeps. */
const MAX_SAVED = 200;

const isReturn = (cause: Cause): boolean => cause !== 'push' && cause !== 'replace';

function readPositions(): Map<Saved[0], Saved[1]> {
  try {
    const { positions } = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as {
      positions?: Saved[];
    };
    return new Map(positions);
  } catch {
    return new Map();
  }
}

function storePositions(positions: Iterable<Saved>): void {
  try {
    sessionStorage.setItem(
      STORAGE_KEY,
      JSON.stringify({ version: FORMAT_VERSION, positions: [...positions] }),
    );
  } catch {
    // Blocked or full. Positions still last as long as this document does.
  }
}

/** Scrolls to the top or the anchor of a new page, and back to where the user was on an old one. */
export function scroll(): Plugin {
  return (router) => {
    const hooks = pluginHooks(router);
    const positions = readPositions();
    const browserRestoration = history.scrollRestoration;
    /** The entry that the window's scroll position belongs to. */
    let shownId: number | undefined;

    const save = () => {
      if (shownId === undefined) return;
      positions.delete(shownId);
      positions.set(shownId, [scrollX, scrollY]);
      if (positions.size > MAX_SAVED) positions.delete(positions.keys().next().value as number);
    };
    // Once the URL has moved on, scrolling is no longer the user's doing on that entry.
    const saveIfStill = () => {
      if (hooks.entry().id === shownId) save();
    };
    const store = () => {
      saveIfStill();
      storePositions(positions);
    };

    const place = (cause: Cause, hash: string, toTop: boolean) => {
      shownId = hooks.entry().id;
      const [left, top] = (isReturn(cause) && positions.get(shownId)) || [];
      const anchor = findAnchor(hash);
      if (top !== undefined) scrollTo({ left, top, behavior: 'instant' });
      else if (anchor) anchor.scrollIntoView();
      else if (toTop) scrollTo({ left: 0, top: 0, behavior: 'instant' });
    };

    let hashBefore = router.location.hash;
    const stopHooks = hooks.listen({
      beforeMove: saveIfStill,
      afterMove(cause, routing) {
        // The setting belongs to an entry, and WebKit does not pass it on when the hash is set.
        history.scrollRestoration = 'manual';
        const { hash } = router.location;
        // The browser does not scroll on Back, so the window is still where the user left it.
        if (cause === 'pop' || cause === 'reload') save();
        if (!routing) place(cause, hash === hashBefore ? '' : hash, false);
        hashBefore = hash;
      },
      afterSwap({ routeData: { transition }, scroll: wanted }) {
        if (wanted === false) shownId = hooks.entry().id;
        else place(transition.cause, transition.hash, transition.cause !== 'initial');
      },
    });
    const stopEvents = listen({ scroll: saveIfStill, pagehide: store });
    history.scrollRestoration = 'manual';

    return () => {
      stopHooks();
      stopEvents();
      history.scrollRestoration = browserRestoration;
    };
  };
}
