// Keeps the dialogs, popovers and full-screen elements of a suspended view (one whose page was
// left, but stays alive) out of the browser's top layer, where they would cover the page on screen.
import { closest, contains, matches, unmasked } from '../../elements.js';
import { focusedElement, withoutIntent } from '../../focus.js';
import { saveInnerOffsets } from '../../offsets.js';
import { hide } from '../hide.js';
import type { Rule, Suspended } from './rules.js';

/**
 * Makes the view's modal dialogs non-modal. Even a hidden modal dialog leaves the rest of the
 * document inert.
 */
export const MODAL_DIALOGS: Rule = {
  selector: 'dialog[open]',
  isDeep: true,
  apply(dialogs, view) {
    // The dialog with the focus is the topmost. It is handled last, so that it is also reopened
    // last and ends up on top again.
    const focused = focusedElement();
    const top = focused && closest(focused, 'dialog');
    for (const dialog of dialogs.sort((a, b) => +(a === top) - +(b === top))) {
      if (matches(dialog, ':modal')) demote(dialog as HTMLDialogElement, view);
    }
  },
};

const demoted = /* @__PURE__ */ new WeakSet<Element>();

/**
 * Makes a modal dialog non-modal until the view is resumed. The dialog stays open, and the app gets
 * no `close` event, so the view can still read `open` and call `close()`.
 */
function demote(dialog: HTMLDialogElement, view: Suspended): void {
  const restoreOffsets = saveInnerOffsets(dialog);
  const swallow = (event: Event) => event.stopImmediatePropagation();
  dialog.addEventListener('close', swallow, { capture: true, once: true });
  withoutIntent(() => dialog.close());
  dialog.open = true;
  // A dialog gets here twice if the suspended view closes it and calls `showModal()` again. The
  // second time, it is hidden already, and its `onEnd` callback is registered.
  if (demoted.has(dialog)) return;
  demoted.add(dialog);
  // The dialog is still open, so it would be visible on a page that lies beneath a modal route.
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

/**
 * Closes the view's popovers. They are not reopened when the view is resumed, just as a popover
 * stays closed after it has left the document.
 */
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
    // Stops the view from opening a popover, which would close those of the page on screen.
    beforetoggle(event) {
      if (matches(event.target, '[popover]:not(dialog)')) event.preventDefault();
    },
  },
};

/**
 * Ends full screen, picture-in-picture and pointer lock for any element in `root`. They are not
 * restored when the view is resumed, because each needs a user gesture.
 */
export function exitFullscreenAndLocks(root: Element): void {
  const ignore = () => undefined;
  if (contains(root, document.fullscreenElement)) document.exitFullscreen().catch(ignore);
  if (contains(root, document.pictureInPictureElement)) {
    document.exitPictureInPicture().catch(ignore);
  }
  if (contains(root, document.pointerLockElement)) document.exitPointerLock();
}
