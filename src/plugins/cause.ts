// Knows on whose behalf the code of this moment runs, also after an `await`.
//
// Microtasks run in the order in which they were queued. So if we queue one before a call and one
// after it, all that the call has queued runs between the two. Each of the pair then queues itself
// again, which encloses what those microtasks queue in turn. No timer or event can get in between.

/** How many rounds of microtasks are followed. An `await` takes one, and an async function that returns a promise three. */
const ROUNDS = 50;

const now = /* @__PURE__ */ Promise.resolve();

const doNothing = (): void => undefined;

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
    let roundsLeft = ROUNDS;
    let interrupted: Cause | undefined;
    const open = () => {
      interrupted = this.current;
      this.current = cause;
      if (--roundsLeft) void now.then(open);
    };
    const close = () => {
      this.current = interrupted;
      if (roundsLeft) void now.then(close);
      else if (!--this.trails) this.onQuiet();
    };

    this.trails++;
    this.current = cause;
    void now.then(open);
    return () => {
      this.current = outer;
      void now.then(close);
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
}
