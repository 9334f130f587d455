// The panel's Routes tab. It lists the routes and the status routes (pages for errors such as 404)
// of all routers, and has a box in which to type a URL and see which routes match it.
import { inspectRouters, withoutParents } from '../../../hooks/inspection.js';
import type { PluginRoute } from '../../../types/hooks.js';
import type { Router } from '../../../types/router.js';
import { hrefOf } from '../built-in.js';
import { count, nameOf, paramsOf, patternText, shorten } from '../text.js';
import { drawOnChange, h, inBatches, note, type Child, type Sources, type Tab } from './dom.js';

export function routesTab({ router, hooks, typed }: Sources): Tab {
  const input = h('input', {
    id: 'url',
    type: 'text',
    value: typed.url,
    placeholder: 'posts/7?tab=files',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
  });
  const status = h('p', { class: 'note', role: 'status' });
  const results = h('div');
  const redraw = drawOnChange(results);

  function draw(): void {
    const text = (typed.url = input.value.trim());
    const all = hooks.routes();
    // A parent route and its child may both match, as `posts` and its child `''` do. They run
    // together, so the parent is left out instead of being listed as shadowed.
    const routes = text ? withoutParents(hooks, hooks.routes(toFragment(router, text))) : all;
    const details = inspectRouters(hooks);
    const routers = [...new Set([...all, ...details].map((it): unknown => it.router))].filter(
      Boolean,
    );
    const statusRows = details.flatMap(({ router, statusRoutes }) =>
      [...statusRoutes].map(([status, route]) => [
        status === '*' ? "'*'" : shorten(status),
        kindOf(route),
        routerText(router, routers),
      ]),
    );
    const rows = routes.map((route) => cellsOf(route, routers));
    redraw([text, rows, statusRows], () => {
      status.textContent = text
        ? verdictOn(routes)
        : `${count(all.length, 'route')}. The first match wins.`;
      if (!text) {
        return [
          ...table('All routes', rows),
          ...section('Status routes', statusRows, STATUS_COLUMNS),
        ];
      }
      const [winner, ...shadowed] = rows;
      if (!winner) return [];
      return [
        ...section('Winner', [winner]),
        h('h2', {}, 'Params'),
        paramList(routes[0] as PluginRoute),
        ...section('Shadowed', shadowed),
      ];
    });
  }

  input.oninput = draw;
  const box = h('div', { class: 'box' }, h('label', { for: 'url' }, 'Try a URL'), input);
  return { element: h('div', {}, box, status, results), draw };
}

/**
 * Converts what the user has typed to a fragment (a URL relative to the app's root). The text may
 * be a fragment already, a path that starts with the root, or a full URL.
 */
function toFragment(router: Router, text: string): string {
  const path = text.replace(/^https?:\/\/[^/?#]*/i, '');
  // Build the href of a dummy fragment, `-`, to learn what precedes a fragment: the root or `#`.
  const prefix = hrefOf(router, '-').replace(/^https?:\/\/[^/]*|-$/g, '');
  if (prefix.endsWith('#')) {
    return path.includes('#') ? path.slice(path.indexOf('#') + 1) : path === text ? text : '';
  }
  const root = prefix.slice(0, -1);
  const rest = path.slice(root.length);
  return path.startsWith(root) && /^($|[/?#])/.test(rest) ? rest : path;
}

function verdictOn([winner, ...shadowed]: PluginRoute[]): string {
  if (!winner) return 'No route matches.';
  const how = winner.isLoose ? ' on the second try, which respells the URL' : '';
  const rest = shadowed.length ? `, and shadows ${count(shadowed.length, 'route')}` : '';
  return `${patternText(winner.pattern)} matches${how}${rest}.`;
}

function cellsOf(route: PluginRoute, routers: unknown[]): string[] {
  const { index, pattern, name = '' } = route;
  const owner = routerText(route.router as object | undefined, routers);
  return [String(index + 1), patternText(pattern), shorten(name), kindOf(route), owner];
}

function routerText(router: object | undefined, routers: unknown[]): string {
  if (!router) return 'Backbone.Router';
  return (
    nameOf(router.constructor, 'Router', 'construct') ?? `Router ${routers.indexOf(router) + 1}`
  );
}

function kindOf({ definition }: Pick<PluginRoute, 'definition'>): string {
  if (!definition) return 'handler';
  const { route, load, element, redirect, children } = definition;
  if (children) return `parent ${nameOf(route, 'Route') ?? 'route'}`;
  if (load) return 'lazy route';
  if (element) return `<${element}>`;
  if (redirect !== undefined) {
    return typeof redirect === 'string' ? `redirect to /${shorten(redirect)}` : 'redirect';
  }
  const { prototype } = Object(route) as { prototype?: object };
  if (prototype && 'bail' in prototype) return nameOf(route, 'Route') ?? 'route';
  const name = typeof route === 'string' ? route : nameOf(route, 'route', 'ignore');
  return name ? `handler ${name}` : 'handler';
}

const COLUMNS = ['Order', 'Pattern', 'Name', 'Runs', 'Router'];
const STATUS_COLUMNS = ['Status', 'Runs', 'Router'];

/** Returns a heading and a table, or nothing if there are no rows. */
const section = (label: string, rows: string[][], columns?: string[]): Child[] =>
  rows.length ? [h('h2', {}, label), ...table(label, rows, columns)] : [];

function table(label: string, rows: string[][], columns = COLUMNS): Child[] {
  const head = h('tr', {}, ...columns.map((name) => h('th', { scope: 'col' }, name)));
  const body = h('tbody');
  const more = inBatches(body, rows.length, (index) =>
    h('tr', {}, ...(rows[index] ?? []).map((cell) => h('td', {}, cell))),
  );
  return [h('table', { 'aria-label': label }, h('thead', {}, head), body), more];
}

function paramList(route: PluginRoute): HTMLElement {
  const pairs = Object.entries(paramsOf(route));
  if (!pairs.length) return note('None.');
  const terms = pairs.flatMap(([name, value]) => [
    h('dt', {}, name),
    h('dd', {}, shorten(JSON.stringify(value))),
  ]);
  return h('dl', {}, ...terms);
}
