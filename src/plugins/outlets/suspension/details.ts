// Of the `<details>` that share a name, a browser keeps one open, whichever page they are on. A hidden
// view is set aside for the first that it draws, but by then one of the two pages may have lost its own.
import { contains, findAll, matches } from '../../elements.js';
import type { Suspended } from './rules.js';

/** Call it before `enforce`, so that it hears of a change while the view is still in place. Returns a function that stops it. */
export function watchDetails(view: Suspended): () => void {
  const observer = new MutationObserver((records) => {
    for (const { target } of records) reopen(target as HTMLDetailsElement, view);
  });
  observer.observe(view.tree, { subtree: true, attributeFilter: ['open'] });
  return () => observer.disconnect();
}

/** Firefox tells no observer if it closes one that it is parsing. Its `toggle` then goes from closed to closed. */
export function onToggle(event: Event, view: Suspended): void {
  if ((event as ToggleEvent).oldState === 'closed') {
    reopen(event.target as HTMLDetailsElement, view);
  }
}

/** Does nothing unless the open one of its group is on the other page. */
function reopen(details: HTMLDetailsElement, view: Suspended): void {
  // A lost view cannot be set aside, so the two would close each other for ever.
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
