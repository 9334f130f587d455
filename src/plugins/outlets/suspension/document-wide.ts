// Rules for the elements of a hidden view that would still affect the whole document. Most are
// dealt with by `view.setAside()`, which moves the view into a hidden shadow root of its own.
import { closest, contains, unmasked } from '../../elements.js';
import { onToggle } from './details.js';
import type { Rule } from './rules.js';

/**
 * Elements whose `name` is global: it makes them a link target, part of a group, or a property of
 * `document`.
 */
const NAMED = ':is(a, details, embed, form, iframe, img, map, object)[name]';

/**
 * Sets a view aside if it has any of these elements. An open dialog is included because apps often
 * lock scrolling with `body:has(dialog[open])`, which matches a hidden dialog too.
 */
export const DOCUMENT_WIDE: Rule = {
  selector: `style, link, base, meta, title:not(svg *), slot, dialog[open], ${NAMED}, [form]`,
  apply: (_elements, view) => view.setAside(),
  listeners: { toggle: onToggle },
};

/**
 * Sets a view aside if its fields belong to a form around the outlet. That form would otherwise
 * validate and submit the hidden fields along with its own.
 */
export const FIELDS: Rule = {
  selector: 'form :is(button, input, select, textarea)',
  apply(fields, view) {
    const isOuter = (field: Element) => !contains(view.el, closest(field, 'form'));
    if (fields.some(isOuter)) view.setAside();
  },
  // A hidden view must not submit its forms, just as a form outside the document cannot be sent.
  listeners: { submit: (event) => event.preventDefault() },
};

/**
 * Removes each `accesskey` until the view is resumed. Setting the view aside is not enough, because
 * access keys work even in a shadow root.
 */
export const ACCESS_KEYS: Rule = {
  selector: '[accesskey]',
  isDeep: true,
  apply(elements, view) {
    for (const element of new Set(elements)) {
      const members = unmasked(element as HTMLElement);
      const key = members.getAttribute('accesskey') as string;
      members.removeAttribute('accesskey');
      view.onEnd(() => members.hasAttribute('accesskey') || members.setAttribute('accesskey', key));
    }
  },
};
