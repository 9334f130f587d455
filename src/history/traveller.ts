import type { BackboneHistory } from './address.js';

/** Browsers do not say when a move will not happen, so silence has to end the wait. In milliseconds. */
const WAIT_FOR_LIKELY_MOVE = 2000;
const WAIT_FOR_UNLIKELY_MOVE = 400;

interface Journey {
  readonly onEnd: (moved: boolean) => void;
  moved: boolean;
}

/**
 * Calls `history.go`, and holds other work back until the browser has moved. Browsers disagree
 * on what a write or a second `go` does to a move under way.
 */
export class Traveller {
  readonly #backbone: BackboneHistory;
  readonly #waiting: (() => void)[] = [];
  #journey: Journey | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(backbone: BackboneHistory) {
    this.#backbone = backbone;
  }

  get isTravelling(): boolean {
    return !!this.#journey;
  }

  go(steps: number, entryIsKnown: boolean, onEnd: Journey['onEnd']): void {
    const journey = (this.#journey = { onEnd, moved: false });
    this.#endAfter(entryIsKnown ? WAIT_FOR_LIKELY_MOVE : WAIT_FOR_UNLIKELY_MOVE);
    try {
      void this.#backbone.history.go(steps)?.then(() => this.#journey === journey && this.end());
    } catch {
      // Throttled, which is the same as going nowhere.
      this.end();
    }
  }

  /**
   * The browser has moved. If that was the user's doing, our own move may still come. Starting
   * another before then would leave two under way, each overshooting for the other without end.
   */
  onMove(isOurs: boolean): void {
    (this.#journey as Journey).moved = true;
    if (isOurs) this.end();
    else this.#endAfter(WAIT_FOR_UNLIKELY_MOVE);
  }

  end(): void {
    const journey = this.#journey;
    this.#journey = undefined;
    clearTimeout(this.#timer);
    try {
      journey?.onEnd(journey.moved);
    } finally {
      // Also if a plain Backbone handler has thrown.
      while (!this.isTravelling && this.#waiting.length) this.#waiting.shift()?.();
    }
  }

  whenStill(work: () => void): void {
    if (this.isTravelling) this.#waiting.push(work);
    else work();
  }

  #endAfter(wait: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.end(), wait);
  }
}
