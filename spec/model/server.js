import Backbone from 'backbone';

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

  get(what) {
    return Backbone.ajax({ url: what });
  }

  /** The answer says what was asked for, and by whom. Like a jqXHR, it fails when it is aborted. */
  ajax({ url: what, signal, success, error, complete }) {
    const answer = { what, user: this.#world.users.current };
    const failure = (status) => Object.assign(new Error('planned'), { status });
    let abort;
    const request = new Promise((resolve, reject) => {
      abort = () => reject(failure(0));
      this.#later().then(() =>
        this.status === 200 ? resolve(answer) : reject(failure(this.status)),
      );
    });
    signal?.addEventListener('abort', abort);
    if (success) request.then(success, error).then(complete);
    return Object.assign(request, { abort });
  }
}
