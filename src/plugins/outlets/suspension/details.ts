// A browser allows only one open `<details>` for each `name`, even if one is in a hidden view and
// another is on the page on screen. So a hidden view that renders a named `<details>` is set aside
// (moved into a shadow root of its own). By the time we notice, the browser may have closed one of
// the two. This file reopens the closed one.
import { contains, findAll, matches } from '../../elements.js';
import type { Suspended } from './rules.js';

/**
 * Watches for a `<details>` that the browser closes. Call this before `enforce` of rules.ts:
 * observers run in the order they were created, and this one has to run before the view is set
 * aside. Returns a function that stops watching.
 */
export function watchDetails(view: Suspended): () => void {
  const observer = new MutationObserver((records) => {
    for (const { target } of records) reopen(target as HTMLDetailsElement, view);
  });
  observer.observe(view.tree, { subtree: true, attributeFilter: ['open'] });
  return () => observer.disconnect();
}

/**
 * Handles `toggle` for Firefox, which notifies no MutationObserver when it closes a `<details>`
 * that it is parsing. It fires only a `toggle` event whose old and new states are both `closed`.
 */
export function onToggle(event: Event, view: Suspended): void {
  if ((event as ToggleEvent).oldState === 'closed') {
    reopen(event.target as HTMLDetailsElement, view);
  }
}

/**
 * If the browser has closed `details` because of a name shared between the hidden view and the page
 * on screen, sets the view aside and reopens `details`.
 */
function reopen(details: HTMLDetailsElement, view: Suspended): void {
  // A view that other code has moved (`isLost`) cannot be set aside, so the two elements would
  // close each other for ever.
  if (view.isLost || !matches(details, 'details[name]')) return;
  const hasOpen = (root: ParentNode) =>
    (findAll(root, 'details[name]') as HTMLDetailsElement[]).some(
      (it) => it.open && it.name === details.name,
    );
  const isClosedByOtherPage = contains(view.el, details)
    ? hasOpen(view.tree) && !hasOpen(view.el)
    : !view.isAway && hasOpen(view.el);
  if (!isClosedByOtherPage) return;
  view.setAside();
  details.open = true;
}
