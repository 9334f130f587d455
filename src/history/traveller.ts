import type { BackboneHistory } from './address.js';

/** Browsers do not say when there is no entry to go to, so silence has to end the wait. */
const WAIT_FOR_KNOWN_ENTRY = 2000;
const WAIT_FOR_UNKNOWN_ENTRY = 400;

/**
 * Calls `history.go`, and holds other work back until the browser has moved. Browsers disagree
 * on what a write or a second `go` does to a move under way.
 */
export class Traveller {
  readonly #backbone: BackboneHistory;
  readonly #waiting: (() => void)[] = [];
  #onEnd: ((moved: boolean) => void) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(backbone: BackboneHistory) {
    this.#backbone = backbone;
  }

  get isTravelling(): boolean {
    return !!this.#onEnd;
  }

  go(steps: number, entryIsKnown: boolean, onEnd: (moved: boolean) => void): void {
    this.#onEnd = onEnd;
    try {
      if (this.#backbone.history.go(steps) !== false) {
        const wait = entryIsKnown ? WAIT_FOR_KNOWN_ENTRY : WAIT_FOR_UNKNOWN_ENTRY;
        this.#timer = setTimeout(() => this.end(false), wait);
        return;
      }
    } catch {
      // Throttled, which is the same as going nowhere.
    }
    this.end(false);
  }

  end(moved: boolean): void {
    const onEnd = this.#onEnd;
    this.#onEnd = undefined;
    clearTimeout(this.#timer);
    try {
      onEnd?.(moved);
    } finally {
      // Also if a plain Backbone handler has thrown.
      while (!this.isTravelling && this.#waiting.length) this.#waiting.shift()?.();
    }
  }

  whenStill(work: () => void): void {
    if (this.isTravelling) this.#waiting.push(work);
    else work();
  }
}
