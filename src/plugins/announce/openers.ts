// Remembers which element opened each child route, such as a modal, so that the focus can return to
// that element when the route closes.
import type { PluginPage, PluginScreen } from '../../public.js';
import { isVisible } from './visibility.js';

interface Opening {
  readonly opener: WeakRef<HTMLElement> | undefined;
  /** The `outlet` of the sibling route that was showing before this route opened. */
  readonly outletBefore: unknown;
}

const outletOf = (screen: PluginScreen | undefined): unknown => screen?.route?.outlet;

export class Openers {
  private readonly openings = new WeakMap<PluginScreen, Opening>();
  private shown: readonly PluginScreen[] = [];

  /**
   * Call this when a page has been shown, with the element that was `focused` before. If the page
   * closes a child route that had the focus, returns the element that opened that route.
   */
  arrive(
    { screens, kept }: PluginPage,
    focused: WeakRef<HTMLElement> | undefined,
  ): HTMLElement | undefined {
    // `kept` counts the parent routes that stay. `left` and `next` are their old and new child.
    const [left, next] = [this.shown[kept], screens[kept]];
    this.shown = screens;
    // If the focused element has vanished, it was inside the route that was left.
    const isFromWithin = !isVisible(focused?.deref());
    const opening = kept && left && isFromWithin ? this.openings.get(left) : undefined;
    // A route in the same outlet, such as a modal's next step or another tab, closes nothing.
    const isNextStep = next && outletOf(next) === outletOf(left);
    if (next) {
      const own = { opener: focused, outletBefore: outletOf(left) };
      this.openings.set(next, (isNextStep && opening) || own);
    }
    const isClosed = !next || (!isNextStep && outletOf(next) === opening?.outletBefore);
    return isClosed ? opening?.opener?.deref() : undefined;
  }
}
