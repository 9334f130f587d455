// Parts for the pages of these specs, and ways to look at a page as a user does.
import { next } from '../support/waiting.js';

/** A second of silence, as a WAV file. */
export const SOUND = `data:audio/wav;base64,${btoa(
  `RIFF\x64\x1f\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data\x40\x1f\0\0${'\x80'.repeat(8000)}`,
)}`;

export const AUDIO = `<audio loop src="${SOUND}"></audio>`;

export const PANE =
  '<div class="pane" style="height:20px;overflow:auto"><p style="height:200px"></div>';

export const radios = (name, checked) =>
  [1, 2, 3]
    .map(
      (it) =>
        `<input type="radio" name="${name}" value="${it}"${it === checked ? ' checked' : ''}>`,
    )
    .join('');

/** A square, of which only the half from `x` on is drawn. */
export const clipped = (id, x) =>
  `<svg width="40" height="40"><clipPath id="${id}"><rect x="${x}" width="20" height="40"/></clipPath><rect class="clipped" width="40" height="40" clip-path="url(#${id})"/></svg>`;

customElements.define(
  'spec-widget',
  class extends HTMLElement {
    constructor() {
      super();
      this.attachShadow({ mode: 'open' }).innerHTML =
        `<dialog><slot></slot></dialog>${AUDIO}${PANE}`;
    }
  },
);

/** All that match, also in shadow roots. A form's fields may hide its members. */
export function findDeep(root, selector = '*') {
  const { querySelectorAll } = root instanceof Element ? Element.prototype : root;
  return [...querySelectorAll.call(root, '*')].flatMap((it) => [
    ...(Element.prototype.matches.call(it, selector) ? [it] : []),
    ...(it.shadowRoot instanceof ShadowRoot ? findDeep(it.shadowRoot, selector) : []),
  ]);
}

/** What a click would hit, at this share of an element's width. */
export function hitAt(element, share = 0.5) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return element.getRootNode().elementFromPoint(left + width * share, top + height / 2);
}

export function isInReach(element) {
  element.focus();
  return hitAt(element) === element && element.getRootNode().activeElement === element;
}

/** Its promise rejects if it is paused before it has begun. */
export const play = (player) => player.play().catch(() => {});

/** Waits until the link's styles are there. */
export async function untilLoaded(link) {
  while (!link.sheet) await next(link, 'load');
}
