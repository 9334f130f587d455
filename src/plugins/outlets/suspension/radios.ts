// Radio buttons of one name that have no form are one group, whichever page they are on.
import { listenOnWindow } from '../../dom.js';
import { contains, matches, remove } from '../../elements.js';
import type { Rule, Suspended } from './rules.js';

const RADIO = 'input[type=radio][name]';

let forms = 0;
const formIds = /* @__PURE__ */ new WeakMap<Suspended, string>();

const withoutForm = (radios: Iterable<Element>): HTMLInputElement[] =>
  ([...radios] as HTMLInputElement[]).filter((it) => !it.form && !it.hasAttribute('form'));

export const HIDDEN_RADIOS: Rule = {
  selector: RADIO,
  apply(elements, view) {
    const radios = withoutForm(elements);
    if (view.isAway || !radios.length) return;
    view.setAside();
    restoreChoices(radios, view);
  },
};

/** Outside the document, Chromium unchecks the rest of a group when one is set, but not when one is inserted. */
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

/** Those that stay in sight get a form of their own. Their names stay, so the view can still serialize them. */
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
/** For each radio button that has been seen checked, a number that is higher the later that was. */
const chosenAt = /* @__PURE__ */ new WeakMap<Element, number>();

const noteChoice = (radio: Element): void => void chosenAt.set(radio, ++choices);

/** Returns a function that stops it. */
export const noteUserChoices = (): (() => void) =>
  listenOnWindow(
    { change: ({ target }) => matches(target, RADIO) && noteChoice(target as Element) },
    { capture: true },
  );

/** A view that fills in its fields by script raises no event. */
export function noteDrawnChoices(): void {
  document.querySelectorAll(`${RADIO}:checked`).forEach(noteChoice);
}

/** A checked radio button that the view has drawn has unchecked that of the page on screen, before we heard of it. */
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
