/** The app's server. Each answer waits until the sequence releases it, so they come in any order. */
export class Server {
  /** What it answers with: 200, an error's status, or 0 for a lost connection. */
  status = 200;
  #world;
  #later;

  constructor(world, later) {
    this.#world = world;
    this.#later = later;
  }

  /** The answer says what was asked for, and by whom. Like a jqXHR, it fails when it is aborted. */
  get(what) {
    const answer = { what, user: this.#world.users.current };
    const failure = (status) => Object.assign(new Error('planned'), { status });
    let abort;
    const request = new Promise((resolve, reject) => {
      abort = () => reject(failure(0));
      this.#later().then(() =>
        this.status === 200 ? resolve(answer) : reject(failure(this.status)),
      );
    });
    return Object.assign(request, { abort });
  }
}
