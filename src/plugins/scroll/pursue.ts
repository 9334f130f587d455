// Restores a scroll position that may be out of reach at first, because the page's rows or images
// have yet to load.
import { unmasked } from '../elements.js';
import { actualOffsetOf, holdOffset, setOffset, type Offset } from '../offsets.js';

/** How long to keep trying, in milliseconds. A later jump would surprise the user. */
const PATIENCE = 5000;

const isNear = (a: Offset, b: Offset): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) < 1;

/**
 * Whether the user has scrolled away from the given offset. Shrinking content changes the offset
 * too, but only to the new end, so that does not count.
 */
function hasUserScrolled(element: Element, [left, top]: Offset): boolean {
  const { scrollHeight, clientHeight } = unmasked(element);
  const end = scrollHeight - clientHeight;
  return !isNear(actualOffsetOf(element), [left, Math.min(top, end)]);
}

/**
 * Turns off scroll anchoring, and returns a function that restores it. With anchoring, the browser
 * would follow a visible element, such as a footer, as content is inserted above it.
 */
function stopAnchoring({ style }: HTMLElement): () => void {
  const own = style.getPropertyValue('overflow-anchor');
  style.setProperty('overflow-anchor', 'none');
  return () => style.setProperty('overflow-anchor', own);
}

/**
 * Scrolls the element that `find` returns to `goal` on each frame, until the user scrolls or the
 * time is up. Returns a function that stops this.
 */
export function pursue(find: () => Element | undefined, goal: Offset): () => void {
  const deadline = performance.now() + PATIENCE;
  let frame = 0;
  let release: (() => void) | undefined;
  let resumeAnchoring: (() => void) | undefined;

  const stop = () => {
    cancelAnimationFrame(frame);
    release?.();
    resumeAnchoring?.();
    resumeAnchoring = undefined;
  };
  const attempt = (last?: Element, reached?: Offset) => {
    const element = find();
    const isTakenOver = element && element === last && reached && hasUserScrolled(element, reached);
    if (isTakenOver || performance.now() > deadline) return stop();
    release?.();
    if (element) {
      if (element !== last) {
        resumeAnchoring?.();
        resumeAnchoring = stopAnchoring(unmasked(element as HTMLElement));
      }
      if (element !== last || !isNear(actualOffsetOf(element), goal)) setOffset(element, goal);
      reached = actualOffsetOf(element);
      if (!isNear(reached, goal)) release = holdOffset(element, goal);
    }
    frame = requestAnimationFrame(() => attempt(element, reached));
  };

  // The top can be reached whatever loads later, so it needs no retries once the element exists.
  if (goal[0] || goal[1] || !find()) attempt();
  else setOffset(find() as Element, goal);
  return stop;
}
