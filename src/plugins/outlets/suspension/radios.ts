// Radio buttons that share a name and have no form are one group across the whole document. So a
// radio button in a suspended view (one whose page was left, but stays alive) could uncheck one on
// the page on screen, or be unchecked by it. These rules keep the two pages' groups apart.
import { listenOnWindow } from '../../dom.js';
import { contains, matches, remove } from '../../elements.js';
import type { Rule, Suspended } from './rules.js';

const RADIO = 'input[type=radio][name]';

let forms = 0;
const formIds = /* @__PURE__ */ new WeakMap<Suspended, string>();

const withoutForm = (radios: Iterable<Element>): HTMLInputElement[] =>
  ([...radios] as HTMLInputElement[]).filter((it) => !it.form && !it.hasAttribute('form'));

/** Moves a hidden view that has such radio buttons into a shadow root of its own. */
export const HIDDEN_RADIOS: Rule = {
  selector: RADIO,
  apply(elements, view) {
    const radios = withoutForm(elements);
    if (view.isAway || !radios.length) return;
    view.setAside();
    restoreChoices(radios, view);
  },
};

/**
 * For a view outside the document. There, Chromium unchecks the rest of a group when `checked` is
 * assigned, but not when a checked button is inserted. Two buttons of a group could then both be
 * checked, so this assigns `checked` once more.
 */
export const DETACHED_RADIOS: Rule = {
  selector: RADIO,
  apply(elements, view) {
    if (!view.isAway) return;
    for (const radio of withoutForm(elements).filter(({ checked }) => checked)) {
      radio.checked = false;
      radio.checked = true;
    }
  },
};

/**
 * For a view that stays visible, as beneath a modal. Its radio buttons are linked to a hidden form,
 * which makes them a separate group. Their names do not change, so the view can still serialize
 * them.
 */
export const RADIOS_IN_SIGHT: Rule = {
  selector: RADIO,
  apply(elements, view) {
    const radios = withoutForm(elements);
    if (!radios.length) return;
    const id = formIds.get(view) ?? addForm(view);
    for (const radio of radios) radio.setAttribute('form', id);
    view.onEnd(() => radios.forEach((radio) => radio.removeAttribute('form')));
    restoreChoices(radios, view);
  },
};

function addForm(view: Suspended): string {
  const id = `vagus-radios-${++forms}`;
  const form = Object.assign(document.createElement('form'), { id, hidden: true });
  (view.tree instanceof ShadowRoot ? view.tree : document.body).append(form);
  view.onEnd(() => remove(form));
  formIds.set(view, id);
  return id;
}

let choices = 0;
/** The order in which we saw radio buttons checked. The highest number is the most recent. */
const chosenAt = /* @__PURE__ */ new WeakMap<Element, number>();

const noteChoice = (radio: Element): void => void chosenAt.set(radio, ++choices);

/** Records each radio button that the user checks. Returns a function that stops listening. */
export const noteUserChoices = (): (() => void) =>
  listenOnWindow(
    { change: ({ target }) => matches(target, RADIO) && noteChoice(target as Element) },
    { capture: true },
  );

/**
 * Records all the radio buttons that are checked now, because one that a script checks fires no
 * `change` event.
 */
export function noteDrawnChoices(): void {
  document.querySelectorAll(`${RADIO}:checked`).forEach(noteChoice);
}

/**
 * If a suspended view renders a checked radio button, the browser unchecks the one of that name on
 * the page on screen before our observer runs. This sets `checked` again on the page's most
 * recently chosen button.
 */
function restoreChoices(drawn: HTMLInputElement[], view: Suspended): void {
  for (const { checked, name } of drawn) {
    if (checked) restoreChoice(name, view);
  }
}

function restoreChoice(name: string, { el, tree }: Suspended): void {
  const group = withoutForm(tree.querySelectorAll(RADIO)).filter(
    (it) => it.name === name && !contains(el, it),
  );
  if (group.some(({ checked }) => checked)) return;
  const rankOf = (radio: HTMLInputElement) =>
    chosenAt.get(radio) ?? (radio.defaultChecked ? 0 : -1);
  const latest = group.sort((a, b) => rankOf(a) - rankOf(b)).at(-1);
  if (latest && rankOf(latest) >= 0) latest.checked = true;
}
