// A `Suspension` is the one record of a suspended view (the view of a route that was left, but
// stays alive to be shown again): where the view is, what we have changed, and how to undo that.
//
// A hidden view should affect the page on screen no more than a view outside the document would. To
// achieve that, a hidden view is moved, not edited: removing its ids and names would break its own
// code, and each kind of clash would need its own edit and undo. So if the view has anything that
// would affect the page on screen, the whole view is "set aside": it moves into a hidden shadow
// root, where its ids, names and styles are its own. Each rule in this folder is a selector, and
// what to do about the elements that match it.
import { STOWED } from '../../anchor.js';
import { SET_HIDDEN } from '../../dom.js';
import { moveInto, parentOf, remove, unmasked } from '../../elements.js';
import { dropFocusWithin } from '../../focus.js';
import { hide, hideInPlace, type Hiding } from '../hide.js';
import { noteChildViews, detachWithEvents } from '../marionette.js';
import type { View } from '../views.js';
import { watchDetails } from './details.js';
import { ACCESS_KEYS, DOCUMENT_WIDE, FIELDS } from './document-wide.js';
import { forgetIds, IDS, IDS_BUT_ANCHORS } from './ids.js';
import { MEDIA } from './media.js';
import { suspendedElements } from './marks.js';
import { DETACHED_RADIOS, HIDDEN_RADIOS, RADIOS_IN_SIGHT } from './radios.js';
import { moveWithoutLinks, reviveLinksAndMetas } from './reinsert.js';
import { enforce, type Rule, type Suspended } from './rules.js';
import { exitFullscreenAndLocks, MODAL_DIALOGS, POPOVERS } from './top-layer.js';

/**
 * How a suspended view is stowed (hidden): by `display: none` (`hidden`), by `content-visibility`,
 * which preserves its layout (`in-place`), or by removal from the document (`detached`).
 */
export type Stowage = 'hidden' | 'in-place' | 'detached';

function rulesFor(stowage: Stowage | undefined): Rule[] {
  if (stowage === 'detached') return [MODAL_DIALOGS, POPOVERS, MEDIA, DETACHED_RADIOS];
  if (!stowage) return [MODAL_DIALOGS, POPOVERS, ACCESS_KEYS, RADIOS_IN_SIGHT];
  const ids = stowage === 'in-place' ? IDS : IDS_BUT_ANCHORS;
  return [MODAL_DIALOGS, POPOVERS, ACCESS_KEYS, MEDIA, HIDDEN_RADIOS, DOCUMENT_WIDE, FIELDS, ids];
}

/**
 * The rules for the portals of a React view. React owns those elements, so we cannot move them, and
 * the rules that set a view aside are left out.
 */
const FOR_PORTALS = [MODAL_DIALOGS, POPOVERS, ACCESS_KEYS, MEDIA, RADIOS_IN_SIGHT];

export class Suspension implements Suspended {
  /** How the view is hidden, or `undefined` while it is visible, as it is beneath a modal. */
  stowage: Stowage | undefined;
  el: HTMLElement;
  readonly tree: Document | ShadowRoot;

  private readonly undos: ((isBack: boolean) => void)[] = [];
  /** The portals of a React view: the elements outside `el` that React has hidden along with it. */
  private portals: Element[] = [];
  private hiding: Hiding | undefined;
  /** The node that should be the parent of the view's element while the view is hidden. */
  private parent: ParentNode | null = null;
  /**
   * Set while the view is out of its outlet, in a shadow root or a fragment of ours. Call this
   * function once the view has left that hiding place.
   */
  private cleanUpHidingPlace: ((isBack: boolean) => void) | undefined;
  private readonly ruleStops: (() => void)[] = [];
  private readonly observer = new MutationObserver(() => this.checkElement());

  /** The constructor does not hide the view. Call `stow` or `makeInert` next. */
  constructor(private readonly view: View) {
    this.el = view.el;
    const root = unmasked(this.el).getRootNode();
    this.tree = root instanceof ShadowRoot ? root : document;
    suspendedElements.add(this.el);
    exitFullscreenAndLocks(this.el);
  }

  get isAway(): boolean {
    return !!this.cleanUpHidingPlace;
  }

  get isAside(): boolean {
    return this.isAway && this.parent instanceof ShadowRoot;
  }

  /** Whether other code has moved or removed the hidden view, as the view's own `remove()` does. */
  get isLost(): boolean {
    return !!this.stowage && parentOf(this.view.el) !== this.parent;
  }

  onEnd(undo: (isBack: boolean) => void): void {
    this.undos.push(undo);
  }

  /**
   * Makes a view that stays visible `inert`. A hidden view does without that attribute, because
   * setting it makes the browser recalculate all the view's styles.
   */
  makeInert(): void {
    const members = unmasked(this.el);
    if (!members.inert) this.onEnd(() => (members.inert = false));
    members.inert = true;
    this.applyRules(undefined);
  }

  stow(as: Stowage): void {
    const { el, view } = this;
    this.unhide();
    this.stowage = as;
    this.parent = parentOf(view.el);
    unmasked(el).toggleAttribute(STOWED, as !== 'detached');
    this.applyRules(as);
    // WebKit blurs a hidden field only at the next frame. If the field is shown again while it
    // still has the focus, WebKit scrolls to it.
    dropFocusWithin(el);
    if (as === 'detached') this.detach();
    else this.hiding = as === 'in-place' && !this.isAway ? hideInPlace(el) : hide(el);
    this.watchElement();
    this.portals = [...this.portals, ...(view[SET_HIDDEN]?.(true) ?? [])];
    for (const portal of this.portals) this.ruleStops.push(enforce(FOR_PORTALS, this, portal));
  }

  setAside(): void {
    if (!this.stowage || this.isAway || this.isLost) return;
    const { el } = this.view;
    const host = document.createElement('div');
    hide(host);
    host.toggleAttribute(STOWED, true);
    document.body.append(host);
    const tellNewChildViews = noteChildViews(this.view);
    const cleanUp = (isBack: boolean) => {
      remove(host);
      if (!isBack) return;
      reviveLinksAndMetas(this.view.el);
      tellNewChildViews();
    };
    // Chromium 147 goes on painting an element that is moved into a hidden parent, unless the
    // element has no box at the time. So hide the element and force a layout before the move.
    const hiding = hide(el);
    unmasked(el).getClientRects();
    moveWithoutLinks(el, () => this.moveTo(host.attachShadow({ mode: 'open' }), cleanUp));
    hiding.undo();
    this.watchElement();
  }

  /**
   * Makes the view visible but leaves it suspended, as for a page beneath a modal. `putBack` has to
   * insert the view into its outlet.
   */
  bringIntoSight(putBack: () => void): void {
    this.makeInert();
    this.reveal(putBack);
    this.portals = [];
    this.view[SET_HIDDEN]?.(false);
  }

  /** Ends the suspension because the route is on screen again, and undoes all our changes. */
  resume(putBack: () => void): void {
    this.stopRules();
    const wasStowed = !!this.stowage;
    if (wasStowed) this.reveal(putBack);
    this.undoAll(true);
    // This comes last, so that React's effects run on a page that is fully restored.
    if (wasStowed) this.view[SET_HIDDEN]?.(false);
  }

  /**
   * Ends the suspension because the route exits. An async `exit` may take time, so a hidden view is
   * removed from the document before our changes are undone. Otherwise it would reappear meanwhile.
   */
  close(): void {
    this.stopRules();
    try {
      if (this.stowage && !this.isLost) this.detach();
    } finally {
      this.unhide();
      this.cleanUpHidingPlace?.(false);
      this.undoAll(false);
    }
  }

  private applyRules(stowage: Stowage | undefined): void {
    this.stopRules();
    if (stowage) this.ruleStops.push(watchDetails(this));
    this.ruleStops.push(enforce(rulesFor(stowage), this, this.el));
  }

  private stopRules(): void {
    for (const stop of this.ruleStops.splice(0)) stop();
  }

  private detach(): void {
    if (this.parent instanceof DocumentFragment && !this.isAside) return;
    detachWithEvents(this.view, () => this.moveTo(new DocumentFragment(), () => undefined));
  }

  private moveTo(refuge: DocumentFragment, cleanUpHidingPlace: (isBack: boolean) => void): void {
    forgetIds(this.el);
    dropFocusWithin(this.el);
    moveInto(refuge, this.view.el);
    this.cleanUpHidingPlace?.(false);
    this.cleanUpHidingPlace = cleanUpHidingPlace;
    this.parent = refuge;
  }

  private reveal(putBack: () => void): void {
    this.unhide();
    putBack();
    const { cleanUpHidingPlace } = this;
    this.stowage = this.cleanUpHidingPlace = undefined;
    cleanUpHidingPlace?.(true);
  }

  private unhide(): void {
    this.observer.disconnect();
    forgetIds(this.el);
    unmasked(this.el).removeAttribute(STOWED);
    this.hiding?.undo();
    this.hiding = undefined;
  }

  private undoAll(isBack: boolean): void {
    suspendedElements.delete(this.el);
    for (const undo of this.undos.splice(0)) undo(isBack);
  }

  private watchElement(): void {
    this.observer.observe(this.el, { attributeFilter: ['style'] });
    if (this.parent) this.observer.observe(this.parent, { childList: true });
  }

  /**
   * Hides the view again if its own code has made it visible, by overwriting our inline styles or
   * by switching to a new element with `setElement`.
   */
  private checkElement(): void {
    const { view, stowage } = this;
    if (!stowage || this.isLost) return;
    if (view.el !== this.el) {
      this.unhide();
      suspendedElements.delete(this.el);
      suspendedElements.add((this.el = view.el));
      this.stow(stowage);
    } else if (this.hiding?.isIntact() === false) this.setAside();
  }
}
