// What has an effect on the whole document, even if it is hidden.
import { closest, contains, unmasked } from '../../elements.js';
import { onToggle } from './details.js';
import type { Rule } from './rules.js';

/** A name makes these a target, a group or a member of `document`. */
const NAMED = ':is(a, details, embed, form, iframe, img, map, object)[name]';

/** An open dialog is among them, as style sheets stop the scrolling by `body:has(dialog[open])`. */
export const DOCUMENT_WIDE: Rule = {
  selector: `style, link, base, meta, title:not(svg *), slot, dialog[open], ${NAMED}, [form]`,
  apply: (_elements, view) => view.setAside(),
  listeners: { toggle: onToggle },
};

/** If the outlet is in a form, that would validate and send the view's fields with its own. */
export const FIELDS: Rule = {
  selector: 'form :is(button, input, select, textarea)',
  apply(fields, view) {
    const isOuter = (field: Element) => !contains(view.el, closest(field, 'form'));
    if (fields.some(isOuter)) view.setAside();
  },
  // A browser does not send a form that has left the document.
  listeners: { submit: (event) => event.preventDefault() },
};

/** A browser presses a button for its key wherever that is, even in a shadow root. */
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
