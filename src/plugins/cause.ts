// Knows on whose behalf the code of this moment runs, also after an `await`.
//
// Microtasks run in the order in which they were queued. So if we queue one before a call and one
// after it, all that the call has queued runs between the two. Each of the pair then waits another
// round, which encloses what those microtasks queue in turn. No timer or event can get in between.

/** How many rounds of microtasks are followed. An `await` takes one, and an async function that returns a promise three. */
const ROUNDS = 32;

/** A native promise, even if the app has replaced `Promise`. To await it takes exactly one round. */
const nextRound = /* @__PURE__ */ (async () => {})();

const doNothing = (): void => undefined;

/** The microtasks of one call. */
interface Trail<Cause> {
  readonly cause: Cause | undefined;
  /** The cause to return to after the present round. */
  interrupted: Cause | undefined;
}

export class Causes<Cause extends object> {
  /** Missing in a timer, in an event of the user, and in the router's own work. */
  current: Cause | undefined;
  /** Called whenever all microtasks that were being followed have run. */
  onQuiet: () => void = doNothing;
  /** How many calls have microtasks that are still being followed. */
  private trails = 0;

  /** From now on, code and its microtasks run for `cause`. Returns the function that ends that. */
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

  /** Like `run`, for work that queues no microtask. */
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
