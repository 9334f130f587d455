// The devtools panel, with its toggle button and its tabs. It lives in a shadow root, so that its
// styles and the app's do not affect each other.
import { focusWithin, h, type Sources, type Tab } from './dom.js';
import { pageTab } from './page-tab.js';
import { routesTab } from './routes-tab.js';
import { STYLES } from './styles.js';
import { timelineTab } from './timeline-tab.js';

const TABS = { Routes: routesTab, Timeline: timelineTab, Page: pageTab };

/** How often an open panel polls for changes that fire no event, in milliseconds. */
const LOOK_INTERVAL = 500;

/**
 * These events are stopped from bubbling out of the panel. The app could otherwise mistake one for
 * a keyboard shortcut, or for a click outside its open menu.
 */
const OWN_EVENTS =
  'keydown keypress keyup click dblclick mousedown mouseup pointerdown pointerup touchstart touchend wheel beforeinput input paste focusin focusout';

export interface Panel {
  update(): void;
  remove(): void;
}

/**
 * Adds the panel to the document, collapsed. Returns `undefined` without a real browser, as in Node
 * or jsdom.
 */
export function openPanel(sources: Sources): Panel | undefined {
  if (!globalThis.document?.adoptedStyleSheets) return undefined;
  const names = Object.keys(TABS) as (keyof typeof TABS)[];
  let selected = 0;
  /**
   * The visible tab. It is created each time it is shown, so that a hidden tab retains no memory.
   */
  let tab: Tab | undefined;
  let looking: ReturnType<typeof setInterval> | undefined;
  let drawing: ReturnType<typeof setTimeout> | undefined;

  const tabButtons = names.map((name) =>
    h('button', { type: 'button', role: 'tab', id: name, 'aria-controls': 'content' }, name),
  );
  const tabList = h('div', { role: 'tablist', 'aria-label': 'Devtools' }, ...tabButtons);
  const content = h('div', { id: 'content', role: 'tabpanel', tabindex: '0' });
  const panel = h('div', { id: 'panel' }, tabList, content);
  const toggle = h('button', { type: 'button', id: 'toggle', 'aria-controls': 'panel' }, 'Router');
  const frame = h('aside', { 'aria-label': 'Router devtools' }, toggle, panel);

  function show(isOpen: boolean, index = selected): void {
    const name = names[(selected = index)] as keyof typeof TABS;
    panel.hidden = !isOpen;
    toggle.setAttribute('aria-expanded', String(isOpen));
    content.setAttribute('aria-labelledby', name);
    tabButtons.forEach((button, at) => {
      button.setAttribute('aria-selected', String(at === index));
      button.tabIndex = at === index ? 0 : -1;
    });
    tab = isOpen ? TABS[name](sources) : undefined;
    content.replaceChildren(tab?.element ?? '');
    tab?.draw(true);
    clearInterval(looking);
    if (isOpen) looking = setInterval(() => tab?.draw(false), LOOK_INTERVAL);
  }

  toggle.onclick = () => {
    if (focusWithin(panel)) toggle.focus();
    show(!tab);
  };
  tabButtons.forEach((button, index) => (button.onclick = () => show(true, index)));
  tabList.onkeydown = (event) => {
    const keys = { ArrowLeft: selected - 1, ArrowRight: selected + 1, Home: 0, End: -1 };
    if (!Object.hasOwn(keys, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    show(true, (keys[event.key as keyof typeof keys] + names.length) % names.length);
    tabButtons[selected]?.focus();
  };
  frame.onkeydown = ({ key }) => {
    if (key === 'Escape' && tab) toggle.click();
  };
  // A click on the toggle or on a tab must not take the focus away from the app.
  for (const element of [toggle, tabList]) element.onmousedown = (event) => event.preventDefault();
  show(false);
  const detach = attach(frame);

  return {
    update() {
      if (!tab) return;
      drawing ??= setTimeout(() => {
        drawing = undefined;
        tab?.draw(true);
      });
    },
    remove() {
      show(false);
      detach();
    },
  };
}

/** Adds `frame` to the document, inside a shadow root. Returns a function that removes it. */
function attach(frame: HTMLElement): () => void {
  const host = document.createElement('vagus-devtools');
  const root = host.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  root.append(frame);
  for (const type of OWN_EVENTS.split(' ')) {
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }

  // The panel goes after `<body>`, not inside it. That way it does not affect the app's layout, and
  // survives if the app re-renders the whole body.
  const append = () => document.documentElement.append(host);
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', append);
  else append();
  return () => {
    document.removeEventListener('DOMContentLoaded', append);
    host.remove();
  };
}
