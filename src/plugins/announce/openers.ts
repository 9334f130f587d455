// Knows what opened each child route, such as a modal, so that the focus can return there when it is closed.
import type { PluginPage, PluginScreen } from '../../public.js';
import { isVisible } from './visibility.js';

interface Opening {
  readonly opener: WeakRef<HTMLElement> | undefined;
  /** The outlet of the route that was on its level before. */
  readonly outletBefore: unknown;
}

const outletOf = (screen: PluginScreen | undefined): unknown => screen?.route?.outlet;

export class Openers {
  private readonly openings = new WeakMap<PluginScreen, Opening>();
  private shown: readonly PluginScreen[] = [];

  /** A page is on screen, and `focused` had the focus before. Gives the element to return to, if there is one. */
  arrive(
    { screens, kept }: PluginPage,
    focused: WeakRef<HTMLElement> | undefined,
  ): HTMLElement | undefined {
    const [left, next] = [this.shown[kept], screens[kept]];
    this.shown = screens;
    const isFromWithin = !isVisible(focused?.deref());
    const opening = kept && left && isFromWithin ? this.openings.get(left) : undefined;
    // The next step of a modal, or the next tab, closes nothing.
    const isNextStep = next && outletOf(next) === outletOf(left);
    if (next) {
      const own = { opener: focused, outletBefore: outletOf(left) };
      this.openings.set(next, (isNextStep && opening) || own);
    }
    const isClosed = !next || (!isNextStep && outletOf(next) === opening?.outletBefore);
    return isClosed ? opening?.opener?.deref() : undefined;
  }
}
