// Routes and an app for the specs of pages that come back.
import Backbone from 'backbone';
import { keep, outlets } from 'backbone.vagus';
import { fixture } from './app.js';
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
