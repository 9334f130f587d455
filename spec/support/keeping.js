// Routes and an app for the specs of pages that come back.
import Backbone from 'backbone';
import { keep, outlets } from 'backbone.vagus';
import { describeInModes, fixture } from './app.js';
import { log, page, takeLog } from './pages.js';

export const FORM = '<input><pre style="height:50px;overflow:auto"><p style="height:900px"></pre>';

export function viewOf(html) {
  const view = new Backbone.View();
  view.el.innerHTML = html;
  return view;
}

/** A route that also logs `suspend`, `resume` and `refresh`. Its view has its name as a heading. */
export function living(name, members = {}, html = '') {
  return page(name, {
    initialize() {
      for (const event of ['suspend', 'resume', 'refresh']) {
        this.on(event, () => log.push(`${name} ${event}`));
      }
    },
    show: () => viewOf(`<h1>${name}</h1>${html}`),
    ...members,
  });
}

/** `app.inSight()` gives the headings that can be seen, and `app.find` looks within the outlets. */
export async function openKeeping(mode, { at, limits, stacks, plugins = [], main, ...options }) {
  const root = fixture('<main></main><aside></aside>');
  const hosts = { main: main?.(root.firstChild) ?? root.firstChild, modal: root.lastChild };
  const all = [
    ...(limits === false ? [] : [keep(limits)]),
    outlets(hosts, { mode: stacks ? 'stack' : 'screen' }),
  ];
  const app = await mode.open({ ...options, plugins: [...all, ...plugins] }, at);
  takeLog();
  const inSight = () =>
    [...root.querySelectorAll('h1')]
      .filter((it) => it.checkVisibility())
      .map((it) => it.textContent)
      .join(' ');
  return Object.assign(app, { root, inSight, find: (selector) => root.querySelector(selector) });
}

export const takeLine = () => takeLog().join(', ');

const limits = { staleAfter: Infinity };

/** For each way to keep a page: the options of `openKeeping`, and the route's `keep`. */
export const WAYS = {
  'stack mode': { options: { stacks: true, limits: false } },
  'keep: true': { options: { limits }, keep: true },
  "keep: 'in-place'": { options: { limits }, keep: 'in-place' },
};

/**
 * `define` gets `open(a, b, options)`, which starts on the kept page `a`. Each page is the HTML beneath
 * its heading, or the members of its route. `app.a` and `app.b` are their latest elements.
 */
export function describeInWays(title, define) {
  for (const [way, { options, keep }] of Object.entries(WAYS)) {
    describeInModes(`${title}, with ${way}`, (mode) => {
      async function open(a, b = '', more = {}) {
        const elements = {};
        const route = (name, given, own) => {
          const [html, members] = typeof given === 'string' ? [given, {}] : ['', given];
          function show(data) {
            const view = members.show?.call(this, data) ?? viewOf(`<h1>${name}</h1>${html}`);
            elements[name] = view instanceof Element ? view : view.el;
            return view;
          }
          return living(name, { ...own, ...members, show });
        };
        const routes = { a: route('A', a, { keep }), b: route('B', b), ...more.routes };
        const app = await openKeeping(mode, { ...options, ...more, routes });
        return Object.defineProperties(app, {
          a: { get: () => elements.A },
          b: { get: () => elements.B },
        });
      }
      define({ open, keep, mode });
    });
  }
}
