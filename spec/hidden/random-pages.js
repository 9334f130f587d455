// Pages drawn at random, what a user or a script does on them, and what can be seen of them.
import Backbone from 'backbone';
import { reactView } from 'backbone.vagus/react';
import fc from 'fast-check';
import React, { createElement as h } from 'react';
import { createPortal } from 'react-dom';
import { MARIONETTES } from '../support/marionettes.js';
import { AUDIO, clipped, findDeep, hitAt, PANE, play, radios } from './parts.js';

/** Each gets an id and a name from a few, so that pages often share them, and a number from 0 to 2. */
const PARTS = {
  field: (id, name) =>
    `<form><label for="${id}">Label</label><input id="${id}" name="${name}" size="2"></form>`,
  radios: (_id, name, n) => radios(name, n),
  radiosInForm: (_id, name, n) => `<form>${radios(name, n)}</form>`,
  looseField: (id, name) => `<form id="${id}"></form><input form="${id}" name="${name}" size="2">`,
  details: (_id, name, n) =>
    `<details name="${name}"${n ? ' open' : ''}><summary>More</summary></details>`,
  dialog: () => '<dialog><button>Done</button></dialog>',
  popover: () => '<p popover="manual"><button>Tip</button></p>',
  widget: () => '<spec-widget><button>Slotted</button></spec-widget>',
  audio: () => AUDIO,
  style: (_id, _name, n) => `<style>h1 { color: rgb(${n}, 9, 9) }</style>`,
  svg: (id, _name, n) => clipped(id, n ? 20 : 0),
  text: (id) => `<b id="${id}">Text</b>`,
  pane: () => PANE,
};

const IDS = ['a', 'b', 'c', 'd'];

const part = fc.tuple(
  fc.constantFrom(...Object.keys(PARTS)),
  fc.constantFrom(...IDS),
  fc.constantFrom('r', 'children', 'remove'),
  fc.nat(2),
);

const toHtml = ([kind, ...args]) =>
  `<div class="part" style="display:inline-block">${PARTS[kind](...args)}</div>`;

export const pages = fc.record({
  kind: fc.constantFrom('Backbone', 'React', 'Marionette'),
  parts: fc.array(part, { maxLength: 4 }),
});

/** Before React 19.2 a portal is not hidden, as the manual says. */
const canHidePortals = 'Activity' in React;

export function createView(name, { kind, parts }, version) {
  const html = `<h1>${name}</h1>${parts.map(toHtml).join('')}`;
  if (kind === 'Backbone') return new Backbone.View({ el: Backbone.$('<div>').html(html) });
  if (kind === 'Marionette') {
    const template = () => `${html}<div id="side"></div>`;
    return new (MARIONETTES[version].View.extend({ template, regions: { side: '#side' } }))();
  }
  const style = { position: 'fixed', top: 0, left: 0, width: 60, height: 120 };
  const portal =
    canHidePortals && createPortal(h('button', { style }, `Portal ${name}`), document.body);
  return reactView(h('div', null, h('div', { dangerouslySetInnerHTML: { __html: html } }), portal));
}

const on =
  (selector, act) =>
  (view, { which, ...others }) => {
    const all = findDeep(view.el, selector);
    if (all.length) act(all[which % all.length], view, others);
  };

const closeDialogs = ({ el }) => findDeep(el, 'dialog').forEach((it) => it.close());

const ACTIONS = {
  type: on('input:not([type])', (input) => (input.value += 'x')),
  choose: on('[type=radio]', (radio) => radio.click()),
  focus: on('input, summary', (element) => element.focus()),
  scroll: on('.pane', (pane) => (pane.scrollTop += 30)),
  showModal: on('dialog', (dialog, view) => (closeDialogs(view), dialog.showModal())),
  closeDialogs,
  showPopover: on('[popover]', (popover) => popover.showPopover()),
  play: on('audio', play),
  redraw: on('.part', (element, _view, { part }) => (element.outerHTML = toHtml(part))),
  add: on('h1', (heading, _view, { part }) => heading.insertAdjacentHTML('afterend', toHtml(part))),
  write: ({ el }, { part: [, id] }) => el.querySelector(`b#${id}`)?.append('!'),
  fillRegion(view, { part }, version) {
    view.showChildView?.('side', new MARIONETTES[version].View({ template: () => toHtml(part) }));
  },
};

const actionsOf = (...names) =>
  fc.array(fc.record({ name: fc.constantFrom(...names), which: fc.nat(5), part }), {
    maxLength: 4,
  });

export const userActions = actionsOf(
  'type',
  'choose',
  'focus',
  'scroll',
  'showModal',
  'showPopover',
  'play',
);

/** What a view does on hearing of its model, or of a timer. */
export const scriptActions = actionsOf(
  'redraw',
  'add',
  'write',
  'fillRegion',
  'showModal',
  'closeDialogs',
  'showPopover',
  'play',
);

export const act = (view, action, version) => ACTIONS[action.name](view, action, version);

/** What the view's own code finds. */
export function readOwn({ el }) {
  const all = findDeep(el);
  return {
    text: el.textContent,
    ownIds: IDS.map((id) => all.indexOf(el.querySelector(`#${id}`))),
    fields: Backbone.$('input', el).serialize(),
    open: findDeep(el, 'dialog, details').map((it) => it.open),
  };
}

/** What is seen of the view, and what takes clicks and the focus. Trying those moves the focus. */
export function readScreen({ el }) {
  const all = findDeep(el);
  const nameOf = (element) =>
    !element || element === el
      ? null
      : all.includes(element)
        ? all.indexOf(element)
        : (element.textContent.match(/^Portal .$/)?.[0] ?? element.localName);
  const shown = all.filter((it) => it.checkVisibility());
  const boxOf = (it) => Object.values(it.getBoundingClientRect().toJSON()).map(Math.round).join();
  // What has been hidden with the focus keeps that until the next frame.
  const { activeElement } = document;
  const takesFocus = (element) => {
    element.blur();
    element.focus({ preventScroll: true });
    return element.getRootNode().activeElement === element;
  };
  return {
    focused: nameOf(activeElement.checkVisibility() ? activeElement : document.body),
    boxes: shown.map((it) => `${nameOf(it)} ${boxOf(it)}`),
    colour: getComputedStyle(el.querySelector('h1')).color,
    hits: shown.map((it) => [0.25, 0.75].map((share) => nameOf(hitAt(it, share)))),
    ids: IDS.filter((id) => el.querySelector(`#${id}`)).map((id) =>
      nameOf(document.getElementById(id)),
    ),
    labels: findDeep(el, 'label').map((it) => nameOf(it.control)),
    forms: findDeep(el, 'form').map((it) => [...new FormData(it)].join()),
    offsets: findDeep(el, '.pane').map((it) => it.scrollTop),
    playing: findDeep(document, 'audio')
      .filter((it) => !it.paused)
      .map(nameOf),
    focusable: findDeep(el, 'input, button, summary').map(takesFocus),
  };
}
