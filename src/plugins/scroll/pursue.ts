// Scrolls to an offset that the content may reach only later, when its rows or images are in.
import { unmasked } from '../elements.js';
import { actualOffsetOf, holdOffset, setOffset, type Offset } from '../offsets.js';

/** After this many milliseconds, a jump would surprise. */
const PATIENCE = 5000;

const isNear = (a: Offset, b: Offset): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) < 1;

/** Content that shrinks moves the offset too, but only as far as its new end. */
function hasUserScrolled(element: Element, [left, top]: Offset): boolean {
  const { scrollHeight, clientHeight } = unmasked(element);
  const end = scrollHeight - clientHeight;
  return !isNear(actualOffsetOf(element), [left, Math.min(top, end)]);
}

/** Otherwise the browser would follow what is in view, such as a footer, as content comes in above it. Returns the undo. */
function stopAnchoring({ style }: HTMLElement): () => void {
  const own = style.getPropertyValue('overflow-anchor');
  style.setProperty('overflow-anchor', 'none');
  return () => style.setProperty('overflow-anchor', own);
}

/** Holds on to the goal at each frame, until the user scrolls or the time is up. Returns a function that stops it. */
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

  // The top is where it is, whatever comes in.
  if (goal[0] || goal[1] || !find()) attempt();
  else setOffset(find() as Element, goal);
  return stop;
}
