// The record of one suspended view: where it is, what has been done to it, and how that is undone.
//
// The measure is a view that has left the document. One that stays there is edited as little as can be.
// If it has something that would reach the page on screen, the whole view is set aside: it moves into a
// hidden shadow root, where its ids, names and styles are its own.
import { STOWED } from '../../anchor.js';
import { SET_HIDDEN } from '../../dom.js';
import { moveInto, parentOf, remove, unmasked } from '../../elements.js';
import { dropFocusWithin } from '../../focus.js';
import { hide, hideInPlace, type Hiding } from '../hide.js';
import { noteChildViews, tellDetach } from '../marionette.js';
import type { View } from '../views.js';
import { watchDetails } from './details.js';
import { ACCESS_KEYS, DOCUMENT_WIDE, FIELDS } from './document-wide.js';
import { forgetIds, IDS, IDS_BUT_ANCHORS } from './ids.js';
import { MEDIA } from './media.js';
import { suspendedElements } from './marks.js';
import { DETACHED_RADIOS, HIDDEN_RADIOS, RADIOS_IN_SIGHT } from './radios.js';
import { enforce, type Rule, type Suspended } from './rules.js';
import { giveBackScreen, MODAL_DIALOGS, POPOVERS } from './top-layer.js';

/** How a suspended view is put out of sight. */
export type Stowage = 'hidden' | 'in-place' | 'detached';

function rulesFor(stowage: Stowage | undefined): Rule[] {
  if (stowage === 'detached') return [MODAL_DIALOGS, POPOVERS, MEDIA, DETACHED_RADIOS];
  if (!stowage) return [MODAL_DIALOGS, POPOVERS, ACCESS_KEYS, RADIOS_IN_SIGHT];
  const ids = stowage === 'in-place' ? IDS : IDS_BUT_ANCHORS;
  return [MODAL_DIALOGS, POPOVERS, ACCESS_KEYS, MEDIA, HIDDEN_RADIOS, DOCUMENT_WIDE, FIELDS, ids];
}

/** A portal is React's, and cannot be set aside. */
const FOR_PORTALS = [MODAL_DIALOGS, POPOVERS, ACCESS_KEYS, MEDIA, RADIOS_IN_SIGHT];

export class Suspension implements Suspended {
  /** Missing while the view is in sight, as it is beneath a modal. */
  stowage: Stowage | undefined;
  el: HTMLElement;
  readonly tree: Document | ShadowRoot;

  private readonly undos: ((isBack: boolean) => void)[] = [];
  /** What a React view has hidden outside its element. */
  private portals: Element[] = [];
  private hiding: Hiding | undefined;
  /** What has the view while that is out of sight. */
  private parent: ParentNode | null = null;
  /** Set while the view is out of its outlet. It is to be called once it has left where it is. */
  private leaveRefuge: ((isBack: boolean) => void) | undefined;
  private readonly ruleStops: (() => void)[] = [];
  private readonly observer = new MutationObserver(() => this.checkElement());

  /** Call `stow` or `makeInert` next. */
  constructor(private readonly view: View) {
    this.el = view.el;
    const root = unmasked(this.el).getRootNode();
    this.tree = root instanceof ShadowRoot ? root : document;
    suspendedElements.add(this.el);
    giveBackScreen(this.el);
  }

  get isAway(): boolean {
    return !!this.leaveRefuge;
  }

  get isAside(): boolean {
    return this.isAway && this.parent instanceof ShadowRoot;
  }

  /** Whether other code has taken the hidden view from where we put it, as its `remove` does. */
  get isLost(): boolean {
    return !!this.stowage && parentOf(this.view.el) !== this.parent;
  }

  onEnd(undo: (isBack: boolean) => void): void {
    this.undos.push(undo);
  }

  /** For a view in sight. A hidden one needs no `inert`, for which the browser works out all its styles again. */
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
    // WebKit leaves the focus until the next frame, and scrolls to a field that comes back with it.
    dropFocusWithin(el);
    if (as === 'detached') this.detach();
    else this.hiding = as === 'in-place' && !this.isAway ? hideInPlace(el) : hide(el);
    this.watchElement();
    this.portals = [...this.portals, ...(view[SET_HIDDEN]?.(true) ?? [])];
    for (const portal of this.portals) this.ruleStops.push(enforce(FOR_PORTALS, this, portal));
  }

  setAside(): void {
    if (!this.stowage || this.isAway || this.isLost) return;
    const host = document.createElement('div');
    hide(host);
    host.toggleAttribute(STOWED, true);
    document.body.append(host);
    const tellNewChildViews = noteChildViews(this.view);
    // Chromium 147 goes on drawing an element that it moves to a hidden place, unless that has no box by then.
    const hiding = hide(this.view.el);
    unmasked(this.view.el).getClientRects();
    this.moveTo(host.attachShadow({ mode: 'open' }), (isBack) => {
      remove(host);
      if (isBack) tellNewChildViews();
    });
    hiding.undo();
    this.watchElement();
  }

  /** The view is seen again, and stays suspended. `putBack` puts it in its outlet. */
  bringIntoSight(putBack: () => void): void {
    this.makeInert();
    this.reveal(putBack);
    this.portals = [];
    this.view[SET_HIDDEN]?.(false);
  }

  /** The route is back. */
  resume(putBack: () => void): void {
    this.stopRules();
    const wasStowed = !!this.stowage;
    if (wasStowed) this.reveal(putBack);
    this.undoAll(true);
    // Last, so that React's effects find the page as it was left.
    if (wasStowed) this.view[SET_HIDDEN]?.(false);
  }

  /** The route exits, which may take time. So a hidden view leaves the document before it is made whole. */
  close(): void {
    this.stopRules();
    try {
      if (this.stowage && !this.isLost) this.detach();
    } finally {
      this.unhide();
      this.leaveRefuge?.(false);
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
    tellDetach(this.view, () => this.moveTo(new DocumentFragment(), () => undefined));
  }

  private moveTo(refuge: DocumentFragment, leaveRefuge: (isBack: boolean) => void): void {
    forgetIds(this.el);
    dropFocusWithin(this.el);
    moveInto(refuge, this.view.el);
    this.leaveRefuge?.(false);
    this.leaveRefuge = leaveRefuge;
    this.parent = refuge;
  }

  private reveal(putBack: () => void): void {
    this.unhide();
    putBack();
    const { leaveRefuge } = this;
    this.stowage = this.leaveRefuge = undefined;
    leaveRefuge?.(true);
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

  /** A hidden view would be seen if it wrote over our styles, or took a new element by `setElement`. */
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
