// Keeps a suspended view out of the top layer, from where it would cover the page on screen.
import { closest, contains, matches, unmasked } from '../../elements.js';
import { focusedElement, withoutIntent } from '../../focus.js';
import { saveInnerOffsets } from '../../offsets.js';
import { hide } from '../hide.js';
import type { Rule, Suspended } from './rules.js';

/** A modal dialog keeps the rest of the document inert, even if it is hidden. */
export const MODAL_DIALOGS: Rule = {
  selector: 'dialog[open]',
  isDeep: true,
  apply(dialogs, view) {
    // The one with the focus is on top, so it has to be the last to come back.
    const focused = focusedElement();
    const top = focused && closest(focused, 'dialog');
    for (const dialog of dialogs.sort((a, b) => +(a === top) - +(b === top))) {
      if (matches(dialog, ':modal')) demote(dialog as HTMLDialogElement, view);
    }
  },
};

const demoted = /* @__PURE__ */ new WeakSet<Element>();

/** The dialog stays open, but is no longer modal. So the view can still read `open`, and call `close()`. */
function demote(dialog: HTMLDialogElement, view: Suspended): void {
  const restoreOffsets = saveInnerOffsets(dialog);
  const swallow = (event: Event) => event.stopImmediatePropagation();
  dialog.addEventListener('close', swallow, { capture: true, once: true });
  withoutIntent(() => dialog.close());
  dialog.open = true;
  // The view may have closed it and opened it again.
  if (demoted.has(dialog)) return;
  demoted.add(dialog);
  // It would be seen on a page that lies beneath a modal route.
  const hiding = hide(dialog);

  view.onEnd((isBack) => {
    demoted.delete(dialog);
    hiding.undo();
    if (!isBack || !dialog.open || !dialog.isConnected || dialog.matches(':modal')) return;
    dialog.open = false;
    withoutIntent(() => dialog.showModal());
    restoreOffsets();
  });
}

/** These close for good, as they do when they leave the document. */
export const POPOVERS: Rule = {
  selector: '[popover]',
  isDeep: true,
  apply(elements) {
    for (const element of elements) {
      const popover: Partial<HTMLElement> = unmasked(element);
      if (!popover.hidePopover || !matches(element, ':popover-open')) continue;
      withoutIntent(() => popover.hidePopover?.());
    }
  },
  listeners: {
    // To open one would close those of the page on screen.
    beforetoggle(event) {
      if (matches(event.target, '[popover]:not(dialog)')) event.preventDefault();
    },
  },
};

/** Only the user can grant these, so a suspended view cannot get them again. */
export function giveBackScreen(root: Element): void {
  const ignore = () => undefined;
  if (contains(root, document.fullscreenElement)) document.exitFullscreen().catch(ignore);
  if (contains(root, document.pictureInPictureElement)) {
    document.exitPictureInPicture().catch(ignore);
  }
  if (contains(root, document.pointerLockElement)) document.exitPointerLock();
}
