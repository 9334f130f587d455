/** A promise with its `resolve` and `reject` on it. */
export function deferred() {
  const controls = {};
  const promise = new Promise((resolve, reject) => Object.assign(controls, { resolve, reject }));
  return Object.assign(promise, controls);
}

/** The next event of a DOM target or a Backbone object. */
export function next(target, type) {
  return new Promise((resolve) =>
    target.once
      ? target.once(type, resolve)
      : target.addEventListener(type, resolve, { once: true }),
  );
}

/** All waits share it, as WebKit keeps no order between the messages of different channels. */
let channel;
const waits = [];

/** Resolves once every promise chain that can run has run. Fake timers do not hold it up. */
export function nextTask() {
  channel ??= new MessageChannel();
  channel.port1.onmessage ??= () => waits.shift()();
  channel.port2.postMessage(null);
  return new Promise((resolve) => waits.push(resolve));
}

/** The Navigation API, also while a spec hides it from the router. */
export const { navigation } = globalThis;

/** The calls of `traverseTo` that have not come to an end. */
const traversals = new Set();
/** How many calls of `history.go` have had no `popstate` yet, and the next one that will come. */
let travels = 0;
let travel;
const writes = [];
/** The real time, also while a spec fakes `performance`. */
const now = performance.now.bind(performance);
/** The `hashchange` that is still to come. Backbone's hash mode acts on that, not on `popstate`. */
let hashChange;

if (globalThis.History) {
  // Writing the hash fires `popstate` too, which must not be taken for the end of a travel.
  let lastMove = 'traverse';
  const endTravel = () => {
    travels = Math.max(0, travels - 1);
    travel?.resolve();
    travel = undefined;
  };
  // A travel that is stopped has no `popstate`.
  navigation?.addEventListener('navigate', ({ navigationType, signal }) => {
    if (navigationType === 'traverse') signal.addEventListener('abort', endTravel);
  });
  if (navigation) {
    const { traverseTo } = Navigation.prototype;
    Navigation.prototype.traverseTo = function (key) {
      const result = traverseTo.call(this, key);
      const end = result.committed.catch(() => {}).then(() => traversals.delete(end));
      traversals.add(end);
      return result;
    };
  }
  // A move that is intercepted raises no `hashchange`.
  let isIntercepted = false;
  let intercepted;
  if (navigation) {
    const { intercept } = NavigateEvent.prototype;
    NavigateEvent.prototype.intercept = function (options) {
      intercepted = this;
      intercept.call(this, options);
    };
  }
  navigation?.addEventListener('navigate', () => (intercepted = undefined));
  navigation?.addEventListener('currententrychange', ({ navigationType }) => {
    lastMove = navigationType;
    isIntercepted = !!intercepted;
  });
  addEventListener('hashchange', ({ newURL }) => {
    if (newURL !== hashChange?.url) return;
    hashChange.resolve();
    hashChange = undefined;
  });
  let lastHref = location.href;
  addEventListener('popstate', () => {
    const [page, lastPage] = [location.href, lastHref].map((href) => href.split('#')[0]);
    if (page === lastPage && location.href !== lastHref && !isIntercepted) {
      hashChange = Object.assign(hashChange ?? deferred(), { url: location.href });
    }
    lastHref = location.href;
    if (lastMove === 'traverse') endTravel();
  });
  for (const name of ['go', 'pushState', 'replaceState']) {
    const original = History.prototype[name];
    History.prototype[name] = function (...args) {
      if (name === 'go') {
        travels++;
        travel ??= deferred();
      } else {
        writes.push(now());
      }
      original.apply(this, args);
      lastHref = location.href;
    };
  }
}

/** Resolves when no travel is under way and no promise chain can go on. */
export async function quiet() {
  do {
    await travel;
    await Promise.all(traversals);
    await hashChange;
    await nextTask();
  } while (travel || traversals.size || hashChange);
}

export const travelling = () => travels + traversals.size > 0;

/** For a `history.go` that had no entry to go to, and so will raise no event. */
export function forgetTravel() {
  travels = 0;
  travel = undefined;
  traversals.clear();
}

const isWebKit = globalThis.navigator?.vendor?.startsWith('Apple');

/** WebKit throws after 100 history writes in 10 seconds, and has no setting to lift that. */
export async function paceHistoryWrites() {
  writes.splice(0, writes.length - 60);
  if (!isWebKit || writes.length < 60) return;
  await new Promise((resolve) => setTimeout(resolve, writes[0] + 10_100 - now()));
}
