// A `Mount` is one route's view in its outlet (an element or a Marionette region). It inserts the
// view, takes it out of its region without destroying it, puts it back, and finally destroys it.
import { moveInto, parentOf, remove, unmasked } from '../elements.js';
import { reattachWithEvents } from './marionette.js';
import {
  hasOwnPlacement,
  isRegion,
  release,
  showAgain,
  showAmongOthers,
  type Placement,
  type Region,
} from './regions.js';
import { findFirstHolder, resolveIdClashes } from './suspension/ids.js';
import { attachView, destroyView, type View } from './views.js';

export class Mount {
  /** The mount of the parent route, if this view's outlet is inside the parent's view. */
  outer: Mount | undefined;
  /**
   * Set while this view is taken out because the parent's view is re-rendering. The function
   * restores the scroll positions and the focus.
   */
  restore: (() => void) | undefined;
  /**
   * Stops watching this view for re-renders. Set once a child route's view is mounted inside it.
   */
  stopWatching: (() => void) | undefined;
  /** Whether the view has crashed and lost its content, as a React tree does when it throws. */
  isBroken = false;
  /**
   * The Marionette region that the view was shown in. `isInRegion` is false after `leaveRegion`.
   */
  private region: Region | undefined;
  private isInRegion = false;

  /**
   * `host` is the outlet's element. `layer` is the outlet's position in the map of `outlets()`.
   * `isMounted(node)` returns whether a node is the view of some route, hidden or not.
   */
  constructor(
    readonly view: View,
    public host: Element,
    readonly layer: number,
    private readonly isMounted: (node: Node) => boolean,
  ) {}

  get hasRegion(): boolean {
    return !!this.region;
  }

  /**
   * Whether the view must leave its outlet while hidden. That is so if the app overrides the
   * region's `attachHtml` or `detachHtml`, which might remove the view or put it anywhere.
   */
  get mustLeaveOutlet(): boolean {
    return !!this.region && hasOwnPlacement(this.region);
  }

  /** Renders the view and inserts it for the first time. `place` is the outlet. */
  putUp(place: unknown): void {
    const { view, host } = this;
    const region = this.enter(place);
    const placement = this.placementIn(place);
    if (!region) return attachView(view, host, placement.insert);
    view.once?.('before:attach', () => resolveIdClashes(view.el));
    const isShared = [...unmasked(host).children].some(this.isMounted);
    if (isShared) showAmongOthers(region, view, placement);
    else region.show(view);
  }

  /** Inserts the view again without rendering it. The outlet may be a new element by now. */
  putBack(place: unknown, host: Element): void {
    this.leaveRegion();
    this.host = host;
    this.restore = undefined;
    const region = this.enter(place);
    const placement = this.placementIn(place);
    resolveIdClashes(this.view.el);
    if (region) showAgain(region, this.view, placement);
    else reattachWithEvents(this.view, placement.insert);
  }

  /** Frees the region for another view. This view stays alive, and its element stays in place. */
  leaveRegion(): void {
    if (this.isShownByRegion) release(this.region as Region, this.view);
    this.isInRegion = false;
  }

  destroy(): void {
    if (this.isShownByRegion) this.region?.empty();
    // If `isInRegion` is still true here, the app has shown another view in the region, and the
    // region has disposed of ours.
    else if (!this.isInRegion) destroyView(this.view);
  }

  private get isShownByRegion(): boolean {
    return this.isInRegion && this.region?.currentView === this.view;
  }

  /**
   * Records and returns the region to show the view in, if any. Only a Marionette view goes through
   * a region. Any other view is inserted straight into the region's element.
   */
  private enter(place: unknown): Region | undefined {
    this.region = isRegion(place) && this.view.triggerMethod ? place : undefined;
    this.isInRegion = !!this.region;
    return this.region;
  }

  private placementIn(place: unknown): Placement {
    const { view, host } = this;
    // Removes everything in the outlet but the views of routes, which may be hidden there. The rest
    // is placeholder markup, or was left by an error handler.
    const clear = () => {
      for (const node of [...unmasked(host).childNodes]) if (!this.isMounted(node)) remove(node);
    };
    const insert = () => {
      if (!this.region && isRegion(place) && place.currentView) place.empty();
      clear();
      resolveIdClashes(view.el);
      if (parentOf(view.el) !== host) moveInto(host, view.el, findFirstHolder(host));
    };
    return { clear, insert };
  }
}
