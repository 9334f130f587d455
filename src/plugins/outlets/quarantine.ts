// Keeps a suspended view from acting on the page on screen. Each function returns its undo.
import { focusedElement, withoutIntent } from '../focus.js';
import { markSuspended } from './suspended.js';

function findWithin(root: Element, selector: string): Element[] {
  return [...(root.matches(selector) ? [root] : []), ...root.querySelectorAll(selector)];
}

/** Moves an attribute out of the way, also on what the view draws meanwhile. */
function park(
  root: Element,
  attribute: string,
  find = () => findWithin(root, `[${attribute}]`),
): () => void {
  const spare = `data-vagus-${attribute}`;
  const move = (from: string, to: string, elements: Iterable<Element>) => {
    for (const element of elements) {
      element.setAttribute(to, element.getAttribute(from) as string);
      element.removeAttribute(from);
    }
  };
  // What a suspended child has parked is that child's to take back.
  const parked = new Set<Element>();
  const parkAll = () => {
    const found = find();
    move(attribute, spare, found);
    for (const element of parked) if (!root.contains(element)) parked.delete(element);
    for (const element of found) parked.add(element);
  };
  const observer = new MutationObserver(parkAll);
  parkAll();
  observer.observe(root, { childList: true, subtree: true });
  return () => {
    observer.disconnect();
    move(spare, attribute, parked);
  };
}

/** The elements that others name by their id, and the attributes by which they may name any. */
const CONTROLS =
  'input, select, textarea, button, output, meter, progress, form, datalist, dialog, [popover]';
const REFERENCES = ['for', 'aria-labelledby', 'aria-describedby', 'aria-controls', 'aria-owns'];

/**
 * A label would find the first of two equal ids, and a field would join the form that it names.
 * Unless `all` are to go, ids that no attribute refers to stay, for the view's own scripts and styles.
 */
export function parkIds(root: Element, all: boolean): () => void {
  const findReferred = () => {
    const referrers = findWithin(root, REFERENCES.map((name) => `[${name}]`).join());
    const ids = new Set(
      referrers.flatMap((it) => REFERENCES.flatMap((name) => it.getAttribute(name)?.split(/\s+/))),
    );
    return findWithin(root, '[id]').filter((it) => ids.has(it.id) || it.matches(CONTROLS));
  };
  const undos = [park(root, 'id', all ? undefined : findReferred), park(root, 'form')];
  return () => undos.forEach((undo) => undo());
}

/**
 * Radio buttons of one name would be one group with the next page's. Only a view that may stay in sight
 * is made inert, as the browser then works out the styles of all within it again.
 */
export function silence(root: HTMLElement, mayStayInSight: boolean): () => void {
  const undos = [
    park(root, 'name', () => findWithin(root, '[type=radio][name]')),
    closeModals(root),
    markSuspended(root),
  ];
  const wasInert = root.inert;
  if (mayStayInSight) root.inert = true;
  return () => {
    root.inert = wasInert;
    for (const undo of undos) undo();
  };
}

/** A modal dialog that stays open keeps the rest of the document inert. The view is not told of this. */
function closeModals(root: Element): () => void {
  const dialogs = findWithin(root, 'dialog[open]') as HTMLDialogElement[];
  // One in a shadow root shows itself by having the focus.
  const focused = root.contains(document.activeElement) && focusedElement()?.closest('dialog');
  const modals = [...new Set(focused ? [...dialogs, focused] : dialogs)].filter((it) =>
    it.matches(':modal'),
  );
  for (const dialog of modals) {
    const swallow = (event: Event) => event.stopImmediatePropagation();
    dialog.addEventListener('close', swallow, { capture: true, once: true });
    withoutIntent(() => dialog.close());
  }
  return () => {
    for (const dialog of modals) if (dialog.isConnected) withoutIntent(() => dialog.showModal());
  };
}
