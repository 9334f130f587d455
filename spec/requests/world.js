// An old app under a shell, with real requests to the server of support/held-server.js.
import Backbone from 'backbone';
import { requests, Router, shell } from 'backbone.vagus';
import jQuery4 from 'jquery';
import jQuery1 from 'jquery-1';
import jQuery2 from 'jquery-2';
import jQuery3 from 'jquery-3';
import { afterSpec, fixture, hashMode, pushStateMode } from '../support/app.js';
import { rowsToPlay } from '../support/thorough.js';
import { quiet } from '../support/waiting.js';

/** As apps write one, to do without jQuery. */
async function ajaxOnFetch({ url, type = 'GET', data, signal, success, error, complete }) {
  try {
    const response = await fetch(url, { method: type, body: data, signal });
    if (!response.ok) throw response;
    const json = await response.json();
    success?.(json);
    return json;
  } catch (failure) {
    error?.(failure);
    throw failure;
  } finally {
    complete?.();
  }
}

const MODES = [hashMode, pushStateMode];

/** Real requests take time, so each older jQuery runs in one mode. */
const JQUERIES = [
  { $: jQuery1, modes: [hashMode] },
  { $: jQuery2, modes: [pushStateMode] },
  { $: jQuery3, modes: [hashMode] },
  { $: jQuery4, modes: MODES },
].map((it) => ({ ...it, name: `jQuery ${it.$.fn.jquery}` }));

const FETCH = { name: 'a Backbone.ajax built on fetch', ajax: ajaxOnFetch, modes: MODES };

/** Sets a property for the length of the spec. */
export function replace(holder, name, value) {
  const original = holder[name];
  holder[name] = value;
  afterSpec(() => (holder[name] = original));
}

const setTimer = setTimeout.bind(window);

/** jQuery calls each `then` after a timeout of its own, and these come in order. */
async function afterCallbacks() {
  for (let depth = 0; depth < 4; depth++) await new Promise((resolve) => setTimer(resolve));
  await quiet();
}

/** Waits for the body, and for the app's own `json()` too, which Firefox may finish some tasks later. */
async function untilRead(response) {
  const json = response.json.bind(response);
  let parsed;
  response.json = () => (parsed = json());
  await response.clone().text();
  await parsed;
}

let servers = 0;

class Server {
  #folder = `s${++servers}`;
  /** By name, a promise for the end of each request that the browser has made, in order. */
  #ends = new Map();

  constructor() {
    const note = (url, end) => {
      const [, name] = String(url).split(`/held/${this.#folder}/`);
      if (name) this.#ends.set(name, [...(this.#ends.get(name) ?? []), end]);
    };
    const { open } = XMLHttpRequest.prototype;
    replace(XMLHttpRequest.prototype, 'open', function (method, url, ...rest) {
      note(url, new Promise((resolve) => this.addEventListener('loadend', resolve)));
      return open.call(this, method, url, ...rest);
    });
    const { fetch } = window;
    replace(window, 'fetch', (url, options) => {
      const response = fetch(url, options);
      note(
        url,
        response.then(untilRead).catch(() => {}),
      );
      return response;
    });
    afterSpec(() => void (Server.closed = this.#ask('close')));
  }

  url(name) {
    return `/held/${this.#folder}/${name}`;
  }

  /** Answers with `{ text: name }`, in a list if the name says so, and waits for the browser to act on that. */
  async answer(name, status = 200) {
    await this.#ask('answer', name, status);
    await this.#ends.get(name)?.at(-1);
    await afterCallbacks();
  }

  /** Resolves once the request is open at the server. */
  async arrived(...names) {
    for (const name of names) await this.#ask('arrived', name);
  }

  /** Resolves once the server has seen the connection close. */
  async aborted(...names) {
    for (const name of names) await this.#ask('aborted', name);
    await afterCallbacks();
  }

  /** How often the browser has asked for it. */
  count(name) {
    return this.#ends.get(name)?.length ?? 0;
  }

  async #ask(command, name, status) {
    const query = new URLSearchParams({ key: `${this.#folder}/${name}`, status });
    return (await fetch(`/held-control/${command}?${query}`)).json();
  }
}

class World {
  /** What the app's callbacks have noted. */
  log = [];
  server = new Server();
  main = fixture('<main></main>').firstChild;

  constructor(mode, { $, ajax }) {
    Object.assign(this, { mode, $ });
    replace(Backbone, '$', $);
    if (ajax) replace(Backbone, 'ajax', ajax);
  }

  get page() {
    return this.main.textContent;
  }

  afterCallbacks = afterCallbacks;

  draw = (text) => void (this.main.innerHTML = `<h1>${text}</h1>`);

  /** A callback that logs a word. */
  notes = (word) => () => void this.log.push(word);

  get = (name, options) => Backbone.ajax({ url: this.server.url(name), ...options });

  model(name) {
    return Object.assign(new Backbone.Model(), { url: this.server.url(name) });
  }

  collection(name) {
    return Object.assign(new Backbone.Collection(), { url: this.server.url(name) });
  }

  /** The routes are those of a plain router, beside `a` and `b`, which draw at once. */
  openOld(routes, { except, plugins = [], ...options } = {}) {
    new Backbone.Router({ routes: { ...this.#quickRoutes(), ...routes } });
    return this.#open({ ...options, plugins: [shell(), requests({ except }), ...plugins] });
  }

  /** The routes are those of our router. */
  openOurs(routes, { except, plugins = [], ...options } = {}) {
    const all = { ...this.#quickRoutes(), ...routes };
    return this.#open({ ...options, routes: all, plugins: [requests({ except }), ...plugins] });
  }

  /** As old apps navigate. It does not wait for the page. */
  async go(fragment) {
    this.router.navigate(fragment, { trigger: true });
    await quiet();
  }

  /** Goes to a page, and on to `b` while these reads are open. Resolves once they are aborted. */
  async leaveDuring(fragment, ...names) {
    await this.go(fragment);
    await this.server.arrived(...names);
    await this.go('b');
    await this.server.aborted(...names);
  }

  #quickRoutes() {
    return { a: () => this.draw('A'), b: () => this.draw('B') };
  }

  async #open({ error, ...options }) {
    const app = await this.mode.open(new (Router.extend(error ? { error } : {}))(options));
    this.router = app.router;
    return app;
  }
}

const describeOn = (senders) => (title, define) => {
  const rows = senders.flatMap((sender) => sender.modes.map((mode) => [sender, mode]));
  for (const [sender, mode] of rowsToPlay(rows)) {
    describe(`${title}, on ${sender.name}, in ${mode.name}`, () => {
      beforeEach(() => Server.closed);
      define(() => new World(mode, sender));
    });
  }
};

/** Each of these gives `define` a function that makes the world of a spec. */
export const describeOnAll = describeOn([...JQUERIES, FETCH]);
export const describeOnJQueries = describeOn(JQUERIES);
export const describeOnFetch = describeOn([FETCH]);
export const describeOnOneOfEach = describeOn([JQUERIES.at(-1), FETCH]);
export const describeOnLatestJQuery = describeOn([JQUERIES.at(-1)]);
