// The types and DOM helpers that the panel's tabs share. They create nodes directly and never parse
// text as HTML, so the panel works under a strict Content-Security-Policy.
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginHooks } from '../../../types/hooks.js';
import type { Router } from '../../../types/router.js';
import type { Pages } from '../pages.js';
import type { Timeline } from '../timeline.js';

/** The sources of the data that the tabs show. */
export interface Sources {
  readonly router: Router;
  readonly hooks: PluginHooks & BuiltInHooks;
  readonly timeline: Timeline;
  readonly pages: Pages;
  /** The text in the "Try a URL" box. It is stored here so that it survives a switch of tabs. */
  readonly typed: { url: string };
}

export interface Tab {
  readonly element: HTMLElement;
  /**
   * Updates the tab. `hasChanged` is false for the periodic poll, which picks up the changes that
   * fire no event, such as a new route or a preload.
   */
  draw(hasChanged: boolean): void;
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

/**
 * Returns the focused element inside `element`, if any. A query for `:focus` would find nothing
 * while another window is in front.
 */
export function focusWithin(element: HTMLElement): HTMLElement | undefined {
  const { activeElement } = element.getRootNode() as Partial<ShadowRoot>;
  return element.contains(activeElement ?? null) ? (activeElement as HTMLElement) : undefined;
}

export const note = (text: string): HTMLElement => h('p', { class: 'note' }, text);

/**
 * Returns a function that rebuilds the children of `element` with `build`, but only if the JSON of
 * `state` has changed since the last call.
 */
export function drawOnChange(element: HTMLElement): (state: unknown, build: () => Child[]) => void {
  let drawn: string | undefined;
  return (state, build) => {
    const text = JSON.stringify(state);
    if (text !== drawn) element.replaceChildren(...h('div', {}, ...build()).childNodes);
    drawn = text;
  };
}

const BATCH_SIZE = 100;

/**
 * Appends the first batch of `total` items to `list`. If more remain, returns a "Show more" button,
 * which appends the next batch and focuses its first item.
 */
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
