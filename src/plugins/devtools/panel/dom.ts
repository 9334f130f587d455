// Builds the panel from nodes. No text is ever parsed as markup, so a strict CSP has nothing to refuse.
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginHooks } from '../../../types/hooks.js';
import type { Router } from '../../../types/router.js';
import type { Pages } from '../pages.js';
import type { Timeline } from '../timeline.js';

/** What the tabs read from. */
export interface Sources {
  readonly router: Router;
  readonly hooks: PluginHooks & BuiltInHooks;
  readonly timeline: Timeline;
  readonly pages: Pages;
  /** What the user has typed, which outlasts a tab. */
  readonly typed: { url: string };
}

export interface Tab {
  readonly element: HTMLElement;
  /** `hasNews` is false for a mere look, as no event tells of a new route or a preload. */
  draw(hasNews: boolean): void;
}

export type Child = Node | string | false | undefined;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child): child is Node | string => !!child));
  return element;
}

/** What has the focus within an element. `:focus` would find nothing while another window is in front. */
export function focusWithin(element: HTMLElement): HTMLElement | undefined {
  const { activeElement } = element.getRootNode() as Partial<ShadowRoot>;
  return element.contains(activeElement ?? null) ? (activeElement as HTMLElement) : undefined;
}

export const note = (text: string): HTMLElement => h('p', { class: 'note' }, text);

/** Gives a function that fills `element` anew whenever the text of its state has changed. */
export function drawOnChange(element: HTMLElement): (state: unknown, build: () => Child[]) => void {
  let drawn: string | undefined;
  return (state, build) => {
    const text = JSON.stringify(state);
    if (text !== drawn) element.replaceChildren(...h('div', {}, ...build()).childNodes);
    drawn = text;
  };
}

const BATCH_SIZE = 100;

/** Puts the first of many items in `list`, and gives a button for the rest. Each item can take the focus. */
export function inBatches(
  list: HTMLElement,
  total: number,
  build: (index: number) => HTMLElement,
): HTMLElement | undefined {
  const button = h('button', { type: 'button', class: 'more' });
  let shown = 0;
  const showMore = () => {
    const items: HTMLElement[] = [];
    while (shown < total && items.length < BATCH_SIZE) items.push(build(shown++));
    list.append(...items);
    button.textContent = `Show more (${(total - shown).toLocaleString('en')} left)`;
    return items[0];
  };
  showMore();
  button.onclick = () => {
    const first = showMore() as HTMLElement;
    first.tabIndex = -1;
    first.focus();
    if (shown === total) button.remove();
  };
  return shown < total ? button : undefined;
}
