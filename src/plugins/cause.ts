// Tracks the cause of the running code, such as the route hook that started it, through the
// microtasks that the code queues.
//
// Microtasks run in the order in which they were queued. So if we queue one before a call and one
// after it, the call's own microtasks run between our two. Our first sets the cause, and our second
// restores the previous cause. Both then queue themselves again, and so enclose the next round: the
// microtasks that those microtasks have queued. No timer or event can run in between.

/**
 * How many rounds of microtasks keep their cause. Awaiting a settled promise takes one round, and
 * an async function that returns a promise takes three.
 */
const ROUNDS = 32;

/**
 * A native promise, even if the app has replaced `Promise`. Awaiting it takes exactly one round.
 */
const nextRound = /* @__PURE__ */ (async () => {})();

const doNothing = (): void => undefined;

/** The microtasks of one call. */
interface Trail<Cause> {
  readonly cause: Cause | undefined;
  /** The cause to restore after the current round. */
  interrupted: Cause | undefined;
}

export class Causes<Cause extends object> {
  /** The running code's cause, or `undefined` in a timer, a DOM event or the router's own code. */
  current: Cause | undefined;
  /** Called whenever the last round of all tracked calls has run. */
  onQuiet: () => void = doNothing;
  /** How many calls still have rounds of microtasks to track. */
  private trails = 0;

  /**
   * Makes `cause` the cause of the code that runs from now on, and of the microtasks that it
   * queues. Returns a function that ends this, which must be called synchronously.
   */
  enter(cause: Cause | undefined): () => void {
    const outer = this.current;
    if (!cause && !outer) return doNothing;
    const trail: Trail<Cause> = { cause, interrupted: undefined };
    this.trails++;
    this.current = cause;
    void this.openRounds(trail);
    return () => {
      this.current = outer;
      void this.closeRounds(trail);
    };
  }

  run<T>(cause: Cause | undefined, work: () => T): T {
    const leave = this.enter(cause);
    try {
      return work();
    } finally {
      leave();
    }
  }

  /** Like `run`, but does not track microtasks. It is for work that queues none. */
  runBriefly<T>(cause: Cause, work: () => T): T {
    const outer = this.current;
    this.current = cause;
    try {
      return work();
    } finally {
      this.current = outer;
    }
  }

  private async openRounds(trail: Trail<Cause>): Promise<void> {
    for (let round = 0; round < ROUNDS; round++) {
      await nextRound;
      trail.interrupted = this.current;
      this.current = trail.cause;
    }
  }

  private async closeRounds(trail: Trail<Cause>): Promise<void> {
    for (let round = 0; round < ROUNDS; round++) {
      await nextRound;
      this.current = trail.interrupted;
    }
    if (!--this.trails) this.onQuiet();
  }
}
