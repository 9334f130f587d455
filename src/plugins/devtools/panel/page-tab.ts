// The panel's Page tab. It shows the routes on screen with their route data, the history entries,
// the preloads, the suspended pages, and the state of each screen (one level of a page) and of the
// plugins.
import { inspectPlugins, inspectScreens, type ScreenState } from '../../../hooks/inspection.js';
import type { VisitedEntry } from '../pages.js';
import { patternText, shorten } from '../text.js';
import { drawOnChange, h, note, type Child, type Sources, type Tab } from './dom.js';
import { Inspector } from './inspector.js';

export function pageTab({ hooks, pages }: Sources): Tab {
  const inspector = new Inspector();
  const levels = h('div');
  const lists = h('div', { class: 'lists' });
  const drawLists = drawOnChange(lists);

  function buildLevels(): HTMLElement[] {
    const cards = pages.levels().map(({ pattern, name, data }) => {
      const title = titleOf(pattern);
      const heading = h('h3', {}, title, name && h('span', { class: 'muted' }, ` ${name}`));
      return h('div', { class: 'card' }, heading, inspector.show(data, title));
    });
    return cards.length ? cards : [note('No route is on screen.')];
  }

  function draw(hasChanged: boolean): void {
    if (hasChanged) inspector.redraw(levels, buildLevels);
    const sections = [
      ['Screens', inspectScreens(hooks).map(screenText)] as const,
      ...inspectPlugins(hooks),
    ];
    const state = [pages.entries(), hooks.preloads(), pages.suspended(), sections] as const;
    drawLists(state, () => [
      section('History', state[0].map(entryItem), 'ol'),
      section('Preloads', state[1].map(pageItem)),
      section('Suspended', state[2].map(pageItem)),
      ...state[3].map(([title, items]) =>
        section(
          title,
          items.map((text) => h('li', {}, shorten(text))),
        ),
      ),
    ]);
  }
  const onScreen = h('div', {}, h('h2', {}, 'On screen'), levels);
  return { element: h('div', { class: 'columns' }, onScreen, lists), draw };
}

function screenText({ pattern, phase, freshness, hasSignal }: ScreenState): string {
  const notes = [phase, freshness !== 'fresh' && 'needs a refresh', hasSignal && 'has a signal'];
  return `${titleOf(pattern)}: ${notes.filter(Boolean).join(', ')}`;
}

const titleOf = (pattern: ScreenState['pattern']): string =>
  pattern === undefined ? 'A status route' : patternText(pattern);

const pageItem = (fragment: string): HTMLElement => h('li', {}, `/${shorten(fragment)}`);

const entryItem = ({ url, isCurrent }: VisitedEntry): HTMLElement =>
  h('li', isCurrent ? { 'aria-current': 'true' } : {}, shorten(url));

function section(title: string, items: Child[], tag: 'ol' | 'ul' = 'ul'): HTMLElement {
  const list = items.length ? h(tag, { 'aria-label': title }, ...items) : note('None.');
  return h('div', {}, h('h2', {}, title), list);
}
