// One view in its outlet: how it gets there, leaves its region, and comes back.
import { moveInto, parentOf, remove, unmasked } from '../elements.js';
import { tellReturn } from './marionette.js';
import {
  hasOwnPlacement,
  isRegion,
  release,
  showAgain,
  showAmongOthers,
  type Placement,
  type Region,
} from './regions.js';
import { findFirstHolder, makeWayFor } from './suspension/ids.js';
import { attachView, destroyView, type View } from './views.js';

export class Mount {
  /** The mount whose view has this one within it. */
  outer: Mount | undefined;
  /** Set while the view is out of that one, which is drawing itself again. */
  restore: (() => void) | undefined;
  /** Set once another view has been put within this one. */
  stopWatching: (() => void) | undefined;
  /** Whether the view has stopped working, and has lost its content. */
  isBroken = false;
  /** The region that the view has gone through, and whether that still shows it. */
  private region: Region | undefined;
  private isInRegion = false;

  /** `isMounted` tells the views of routes from what else is in an outlet. */
  constructor(
    readonly view: View,
    public host: Element,
    readonly layer: number,
    private readonly isMounted: (node: Node) => boolean,
  ) {}

  get hasRegion(): boolean {
    return !!this.region;
  }

  /** Whether its region would clear away a hidden view, or has put this one where we cannot tell. */
  get mustLeaveOutlet(): boolean {
    return !!this.region && hasOwnPlacement(this.region);
  }

  putUp(place: unknown): void {
    const { view, host } = this;
    const region = this.enter(place);
    const placement = this.placementIn(place);
    if (!region) return attachView(view, host, placement.insert);
    view.once?.('before:attach', () => makeWayFor(view.el));
    const isShared = [...unmasked(host).children].some(this.isMounted);
    if (isShared) showAmongOthers(region, view, placement);
    else region.show(view);
  }

  putBack(place: unknown, host: Element): void {
    this.leaveRegion();
    this.host = host;
    this.restore = undefined;
    const region = this.enter(place);
    const placement = this.placementIn(place);
    makeWayFor(this.view.el);
    if (region) showAgain(region, this.view, placement);
    else tellReturn(this.view, placement.insert);
  }

  /** Frees its region for another view. This one stays where it is. */
  leaveRegion(): void {
    if (this.isShownByRegion) release(this.region as Region, this.view);
    this.isInRegion = false;
  }

  destroy(): void {
    if (this.isShownByRegion) this.region?.empty();
    // Or else the app has shown another view in that region, which has dealt with this one.
    else if (!this.isInRegion) destroyView(this.view);
  }

  private get isShownByRegion(): boolean {
    return this.isInRegion && this.region?.currentView === this.view;
  }

  /** A region takes only Marionette views, so any other goes straight into its element. */
  private enter(place: unknown): Region | undefined {
    this.region = isRegion(place) && this.view.triggerMethod ? place : undefined;
    this.isInRegion = !!this.region;
    return this.region;
  }

  private placementIn(place: unknown): Placement {
    const { view, host } = this;
    // What is not a route's view is a placeholder, or was left by an error handler.
    const clear = () => {
      for (const node of [...unmasked(host).childNodes]) if (!this.isMounted(node)) remove(node);
    };
    const insert = () => {
      if (!this.region && isRegion(place) && place.currentView) place.empty();
      clear();
      makeWayFor(view.el);
      if (parentOf(view.el) !== host) moveInto(host, view.el, findFirstHolder(host));
    };
    return { clear, insert };
  }
}
