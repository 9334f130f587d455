// Runs in the browser: one journey through a list and its items, on our router and on TanStack's.
import {
  createRootRoute,
  createRoute,
  createRouter,
  lazyRouteComponent,
  Link,
  RouterProvider,
} from '@tanstack/react-router';
import Backbone from 'backbone';
import { announce, keep, links, outlets, Route, Router, scroll } from 'backbone.vagus';
import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { escape } from 'underscore';

const ROWS = 1000;
const LATENCY = 100;
const ITEMS = [3, 4, 5];

const main = document.querySelector('main');
const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));

// Like a server, this gives new objects each time.
const itemOf = (id) => ({ id, title: `Item ${id}`, owner: `Owner ${id % 17}`, votes: id % 91 });
const getList = () =>
  sleep(LATENCY).then(() => Array.from({ length: ROWS }, (_, id) => itemOf(id)));
const getItem = (id) => sleep(LATENCY).then(() => itemOf(Number(id)));
const checkLogin = () => sleep(LATENCY);
/** Stands for an `import()` that takes as long as a request. */
const importing = (code) => () => sleep(LATENCY).then(() => ({ default: code }));

function startVagus(form) {
  const link = (href, text) => `<a href="${href}">${escape(text)}</a>`;
  const row = ({ id, title, owner, votes }) =>
    `<tr><td>${link(`/items/${id}`, title)}</td><td>${escape(owner)}</td><td>${votes}</td></tr>`;
  const View = Backbone.View.extend({
    initialize({ draw }) {
      this.render = () => (this.el.innerHTML = draw(this.model.get('data')));
      this.listenTo(this.model, 'change', this.render);
    },
  });
  const page = (get, draw) =>
    Route.extend({
      keep: form,
      async fetch({ params }) {
        (this.model ??= new Backbone.Model()).set({ data: await get(params.id) });
      },
      show() {
        return new View({ model: this.model, draw });
      },
    });
  const drawItem = ({ title, owner }) =>
    `<h1>${escape(title)}</h1><p>${escape(owner)}</p>${link('/items', 'All')}`;
  new Router({
    routes: {
      '': Route.extend({
        show: () =>
          new View({
            model: new Backbone.Model(),
            draw: () => `<h1>Home</h1>${link('/items', 'All')}${link('/private/9', 'Private')}`,
          }),
      }),
      items: page(
        getList,
        (items) => `<h1>List</h1><table><tbody>${items.map(row).join('')}</tbody></table>`,
      ),
      'items/:id': page(getItem, drawItem),
      'private/:id': { load: importing(page(getItem, drawItem)), meta: { needsLogin: true } },
    },
    filters: [{ before: ({ transition }) => transition.meta.needsLogin && checkLogin() }],
    plugins: [links(), outlets({ main }), scroll(), announce(), form && keep()].filter(Boolean),
  });
  Backbone.history.start({ pushState: true });
}

function startTanStack() {
  const root = createRootRoute();
  const page = (path, loader, draw) => {
    const route = createRoute({
      getParentRoute: () => root,
      path,
      loader,
      component: () => h('div', null, ...draw(route.useLoaderData())),
    });
    return route;
  };
  const all = h(Link, { to: '/items' }, 'All');
  // A `Link` in each row would cost more than the rest of the page, so the table has one handler.
  const onClick = (event) => {
    event.preventDefault();
    router.navigate({ href: event.target.pathname });
  };
  const row = ({ id, title, owner, votes }) =>
    h(
      'tr',
      { key: id },
      h('td', null, h('a', { href: `/items/${id}` }, title)),
      h('td', null, owner),
      h('td', null, votes),
    );
  const drawItem = ({ title, owner }) => [h('h1', null, title), h('p', null, owner), all];
  const lazy = createRoute({
    getParentRoute: () => root,
    path: '/private/$id',
    beforeLoad: checkLogin,
    loader: ({ params }) => getItem(params.id),
    component: lazyRouteComponent(
      importing(() => h('div', null, ...drawItem(lazy.useLoaderData()))),
    ),
  });
  const routeTree = root.addChildren([
    page('/', undefined, () => [
      h('h1', null, 'Home'),
      all,
      h(Link, { to: '/private/9' }, 'Private'),
    ]),
    lazy,
    page('/items', getList, (items) => [
      h('h1', null, 'List'),
      h('table', { onClick }, h('tbody', null, items.map(row))),
    ]),
    page('/items/$id', ({ params }) => getItem(params.id), drawItem),
  ]);
  const router = createRouter({ routeTree, scrollRestoration: true });
  createRoot(main).render(h(RouterProvider, { router }));
}

const APPS = {
  tanstack: startTanStack,
  'no keep': () => startVagus(false),
  keep: () => startVagus(true),
  'in place': () => startVagus('in-place'),
};

/** The page that is not suspended. Finding it asks nothing of the layout. */
const pageOnScreen = () =>
  [...main.children].find(
    (it) => !it.matches('[aria-hidden]') && it.firstElementChild?.matches('h1'),
  );

/** The time from `act` until the page with this heading is laid out, and until it is painted. */
async function time(heading, act) {
  const isThere = () => pageOnScreen()?.firstElementChild.textContent === heading;
  const arrival = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`No ${heading} in: ${main.innerHTML.slice(0, 200)}`)), 5000);
    const observer = new MutationObserver(() => isThere() && resolve(observer.disconnect()));
    observer.observe(main, {
      childList: true,
      subtree: true,
      characterData: true,
      attributeFilter: ['aria-hidden'],
    });
  });
  const begin = performance.now();
  act();
  await arrival;
  // Whatever the router does in the same task counts too.
  for (let tick = 0; tick < 50; tick++) await undefined;
  const { height } = pageOnScreen().getBoundingClientRect();
  const layout = performance.now() - begin;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const paint = performance.now() - begin;
  if (heading === 'List' && height < ROWS * 10) throw new Error('The list is not laid out.');
  // Both refresh a page in the background, which is not to run into the next step.
  await sleep(2 * LATENCY);
  return { layout, paint };
}

function follow(href, heading) {
  const link = pageOnScreen().querySelector(`a[href="${href}"]`);
  return time(heading, () => link.click());
}

/** Gives the times of each step, by its kind. */
window.journey = async (app) => {
  await time('Home', APPS[app]);
  const steps = {
    'lazy page': [await follow('/private/9', 'Item 9')],
    'new list': [],
    'new item': [],
    'Back to the list': [],
    'seen item': [],
    'seen list': [],
  };
  steps['new list'].push(await follow('/items', 'List'));
  for (const id of ITEMS) {
    steps['new item'].push(await follow(`/items/${id}`, `Item ${id}`));
    steps['Back to the list'].push(await time('List', () => history.back()));
  }
  for (const id of ITEMS) {
    steps['seen item'].push(await follow(`/items/${id}`, `Item ${id}`));
    steps['seen list'].push(await follow('/items', 'List'));
  }
  return steps;
};
