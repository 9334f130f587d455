// Runs the text of docs/recipes.md against the real libraries.
/* global Backbone, cook, libraries, router, vagus */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { bundle } from '../../bench/bundle.js';
import { launchChromium } from '../support/browsers.js';
import { recipe, root } from '../support/docs.js';

const GUESTS = ['React Router', 'vue-router'];
const LOGIN = 'A login by redirect';

const moduleOf = (code) => `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;

/** Each recipe is a module that `cook(heading)` runs. What it takes from the app is global. */
function bundleRecipes() {
  const recipes = [...GUESTS, 'Sentry', LOGIN].map((heading) => {
    const code = `${recipe(heading, 'docs/recipes.md')}
      window.router = router;
      ${GUESTS.includes(heading) ? 'Object.assign(window, { ShopRoute, PageRoute });' : ''}`;
    return `'${heading}': () => import(/* webpackMode: 'eager' */ '${moduleOf(code)}')`;
  });
  const entry = `
    import Backbone from 'backbone';
    import * as vagus from 'backbone.vagus';
    const recipes = { ${recipes} };
    const libraries = {
      react: () => import(/* webpackMode: 'eager' */ 'react'),
      vagusReact: () => import(/* webpackMode: 'eager' */ 'backbone.vagus/react'),
      reactRouter: () => import(/* webpackMode: 'eager' */ 'react-router'),
      vue: () => import(/* webpackMode: 'eager' */ 'vue'),
      vueRouter: () => import(/* webpackMode: 'eager' */ 'vue-router'),
      sentry: () => import(/* webpackMode: 'eager' */ '@sentry/browser'),
    };
    const cook = (heading) => recipes[heading]();
    Object.assign(window, { Backbone, vagus, Route: vagus.Route, libraries, cook });`;
  return bundle(moduleOf(entry), {
    // The benchmarks have another vue-router.
    context: root,
    mode: 'none',
    optimization: { nodeEnv: 'production' },
  });
}

/** The same shop in both libraries. Its counter shows whether it has kept its state. */
async function startShop({ pushState, guest }) {
  const { links, outlets, Route, Router, shell } = vagus;
  const LINKS = {
    item: '/shop/items/caf%C3%A9?size=2',
    anchor: '/shop/items/caf%C3%A9?size=2#reviews',
    cart: '/shop/cart',
    vault: '/shop/vault',
    old: '/shop/old',
    secret: '/shop/secret',
    out: '/about',
  };
  window.drawn = [];
  const heading = (h, text) => (window.drawn.push(text), h('h1', null, text));

  if (guest === 'React Router') {
    const { createElement: h, useState } = await libraries.react();
    const { Link, Navigate, useLocation, useNavigate, useParams, useRoutes } =
      await libraries.reactRouter();
    const { useUnsavedChanges } = await libraries.vagusReact();
    const Page = ({ text }) => heading(h, text);
    function Item() {
      const { search, hash } = useLocation();
      return heading(h, `Item ${useParams().id}${search}${hash}`);
    }
    function Cart() {
      const { state } = useLocation();
      return heading(h, state ? `Cart of ${state.of}` : 'Cart');
    }
    const routes = [
      { path: '/shop', element: h(Page, { text: 'Shop' }) },
      { path: '/shop/items/:id', element: h(Item) },
      { path: '/shop/cart', element: h(Cart) },
      { path: '/shop/vault', element: h(Page, { text: 'Vault' }) },
      { path: '/shop/old', element: h(Navigate, { to: '/shop/cart', replace: true }) },
      { path: '/shop/secret', element: h(Navigate, { to: '/shop/vault', replace: true }) },
    ];
    window.ShopApp = function ShopApp() {
      const [count, setCount] = useState(0);
      const navigate = useNavigate();
      useUnsavedChanges(!!useLocation().state && count > 0);
      return h(
        'div',
        null,
        useRoutes(routes),
        ...Object.entries(LINKS).map(([id, to]) => h(Link, { id, to }, id)),
        h(Link, { id: 'gift', to: '/shop/cart', state: { of: 'gifts' } }, 'gift'),
        h(Link, { id: 'swap', to: '/shop', replace: true }, 'swap'),
        h('button', { id: 'count', onClick: () => setCount(count + 1) }, count),
        h('button', { id: 'back', onClick: () => navigate(-1) }, 'back'),
      );
    };
  } else {
    const { h, ref } = await libraries.vue();
    const { RouterLink, RouterView, useRoute, useRouter } = await libraries.vueRouter();
    const page = (text) => ({ render: () => heading(h, text) });
    const Item = {
      setup() {
        const route = useRoute();
        return () => heading(h, `Item ${route.params.id}?size=${route.query.size}${route.hash}`);
      },
    };
    const slow = () => new Promise((resolve) => (window.arrive = () => resolve(page('Slow'))));
    window.shopRoutes = [
      { path: '/shop', component: page('Shop') },
      { path: '/shop/items/:id', component: Item },
      { path: '/shop/cart', component: page('Cart') },
      { path: '/shop/vault', component: page('Vault') },
      { path: '/shop/old', redirect: '/shop/cart' },
      { path: '/shop/secret', redirect: '/shop/vault' },
      { path: '/shop/closed', component: page('Closed'), beforeEnter: () => false },
      { path: '/shop/slow', component: slow },
    ];
    window.ShopApp = {
      setup() {
        const count = ref(0);
        const { back } = useRouter();
        return () => [
          h(RouterView),
          ...Object.entries(LINKS).map(([id, to]) => h(RouterLink, { id, to }, () => id)),
          h(RouterLink, { id: 'swap', to: '/shop', replace: true }, () => 'swap'),
          h('button', { id: 'count', onClick: () => count.value++ }, count.value),
          h('button', { id: 'back', onClick: back }, 'back'),
        ];
      },
    };
  }

  const page = (text) =>
    Route.extend({
      show: () =>
        Object.assign(document.createElement('div'), {
          innerHTML: `<h1>${text}</h1><a id="in" href="${router.href('shop')}">in</a>`,
        }),
    });
  const closeVault = async ({ uriFragment, transition }) => {
    await new Promise((resolve) => setTimeout(resolve));
    if (uriFragment === 'shop/vault') transition.redirect('login');
  };
  window.refusals = 0;
  const host = new Router({
    filters: [{ before: closeVault }],
    preventNavigation: () => window.isLocked,
    plugins: [shell(), links(), outlets({ main: 'main' })],
  });
  window.router = new Router({ routes: { about: page('About'), login: page('Login') } });
  await cook(guest);
  window.ShopRoute.prototype.preventNavigation = () => window.isDirty;
  window.PageRoute.prototype.preventNavigation = () => window.isPageDirty;
  for (const it of [host, router]) it.on('blocked', () => window.refusals++);
  Backbone.history.start({ pushState });
}

async function startSentry({ pushState }) {
  const { Route, Router, shell } = vagus;
  const fail = (message) => () => {
    throw Object.assign(new Error(message), { status: message === 'handled' ? 500 : undefined });
  };
  window.sent = [];
  window.sentryOptions = {
    dsn: `http://key@${location.host}/1`,
    tracesSampleRate: 1,
    transport: () => ({
      send: async ([, items]) => (window.sent.push(...JSON.parse(JSON.stringify(items))), {}),
      flush: async () => true,
    }),
  };
  window.router = new Router({
    routes: {
      'posts/:id': Route,
      'articles/:id': { redirect: ({ params }) => `posts/${params.id}` },
      'teams/:id': { route: Route, children: { 'members/:name': Route } },
      'broken/:id': Route.extend({ fetch: fail('fetch') }),
      'down/:id': Route.extend({ fetch: fail('handled') }),
      form: Route.extend({ preventNavigation: fail('guard') }),
      bails: Route.extend({
        fetch() {
          this.bail();
        },
      }),
    },
    statusRoutes: { 404: Route, 500: Route },
    plugins: [shell()],
  });
  new Backbone.Router({
    routes: { 'users/:id(/*rest)': () => {}, 'old-report/:id': fail('plain') },
  });
  await cook('Sentry');
  const loaded = new Promise((resolve) =>
    router.on('transition:end', ({ status }) => status === 'completed' && resolve()),
  );
  Backbone.history.start({ pushState });
  await loaded;
  window.started = true;
}

async function startLogin({ pushState, loginUrl }) {
  const page = (text) =>
    vagus.Route.extend({
      show: (data) => void (document.querySelector('main').innerHTML = `<h1>${text(data)}</h1>`),
    });
  Object.assign(window, {
    loginUrl,
    session: { isValid: async () => (await fetch('/session')).ok },
    HomeRoute: page(() => 'Home'),
    ErrorRoute: page(({ error }) => `Error ${error.status}`),
    PostRoute: page(
      ({ params, query, transition }) => `Post ${params.id}, ${query.q}, ${transition.hash}`,
    ),
  });
  await cook('A login by redirect');
  Backbone.history.start({ pushState });
}

describe('The page of recipes', () => {
  let browser, devtools, app, service, page, html, errors, isSignedIn, serviceHits;
  const originOf = (server) => `http://127.0.0.1:${server.address().port}`;
  const HTML = { 'content-type': 'text/html; charset=utf-8' };

  before(async () => {
    let code;
    app = createServer(({ url }, response) => {
      if (url === '/session') return response.writeHead(isSignedIn ? 200 : 401).end();
      if (url !== '/recipes.js') return response.writeHead(200, HTML).end(html);
      const headers = { 'content-type': 'text/javascript; charset=utf-8' };
      response.writeHead(200, { ...headers, 'cache-control': 'max-age=600' }).end(code);
    });
    // The login service. Both of its buttons lead back, but only one signs in.
    service = createServer(({ url, method }, response) => {
      const { pathname, searchParams } = new URL(url, originOf(service));
      if (pathname !== '/favicon.ico') serviceHits.push(pathname);
      if (method === 'GET') {
        const form = `<h1>Service</h1><form method="post"><button id="allow">Allow</button>
          <button id="deny" formaction="${url}&deny">Deny</button></form>`;
        return response.writeHead(200, HTML).end(form);
      }
      isSignedIn = !searchParams.has('deny');
      response.writeHead(303, { location: searchParams.get('return') }).end();
    });
    [code, browser] = await Promise.all([
      bundleRecipes(),
      launchChromium(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']),
      ...[app, service].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')),
    ]);
    // One tab for all, as a new one costs more than most of these specs.
    page = await browser.newPage();
    page.setDefaultTimeout(10_000);
    page.on('pageerror', (error) => errors.push(error));
    devtools = await page.context().newCDPSession(page);
  });
  after(async () => {
    await browser?.close();
    app.close();
    service.close();
  });
  beforeEach(async () => {
    await page.goto('about:blank');
    await devtools.send('Page.resetNavigationHistory');
    [errors, serviceHits, isSignedIn] = [[], [], false];
  });
  afterEach(() => expect(errors).to.deep.equal([]));

  /** The document may be gone before it has answered. */
  const act = (action, argument) =>
    page.evaluate(action, argument).catch((error) => {
      if (!error.message.includes('context was destroyed')) throw error;
    });
  // Playwright's own click waits for frames, which would double the time.
  const click = (id) => act((it) => document.getElementById(it).click(), id);
  const go = (steps) => act((it) => history.go(it), steps);
  const set = (values) => page.evaluate((it) => void Object.assign(window, it), values);
  const visit = (fragment) => act((it) => void router.visit(it), fragment);
  const until = (test, argument) => page.waitForFunction(test, argument, { polling: 5 });

  for (const pushState of [true, false]) {
    const at = (fragment) => `${originOf(app)}${pushState ? '/' : '/#'}${fragment}`;

    async function open(fragment, start, options) {
      html = `<!doctype html><main></main><script src="/recipes.js"></script>
        <script>(${start})(${JSON.stringify({ pushState, ...options })})</script>`;
      await page.goto(at(fragment), { waitUntil: 'commit' });
    }
    /** Waits until the address and the only heading are these. */
    async function arrivesAt(fragment, heading) {
      const expected = [at(fragment), heading];
      const read = `[location.href, ...[...document.querySelectorAll('h1')].map((it) => it.textContent)]`;
      await until(`JSON.stringify(${read}) === ${JSON.stringify(JSON.stringify(expected))}`).catch(
        async () => expect(await page.evaluate(read)).to.deep.equal(expected),
      );
    }

    describe(`in ${pushState ? 'pushState' : 'hash'} mode`, () => {
      for (const guest of GUESTS) {
        const ITEM = 'shop/items/caf%C3%A9?size=2';
        const count = () => page.textContent('#count');

        it(`has ${guest} follow links, Back and Forward across the border`, async () => {
          await open(`${ITEM}#reviews`, startShop, { guest });
          await arrivesAt(`${ITEM}#reviews`, 'Item café?size=2#reviews');
          expect(await page.$eval('#cart', (link) => link.href)).to.equal(at('shop/cart'));
          await page.click('#count');
          await page.click('#cart');
          await arrivesAt('shop/cart', 'Cart');
          await click('item');
          await arrivesAt(ITEM, 'Item café?size=2');
          await click('anchor');
          await arrivesAt(`${ITEM}#reviews`, 'Item café?size=2#reviews');
          await click('back');
          await arrivesAt(ITEM, 'Item café?size=2');
          await click('swap');
          await arrivesAt('shop', 'Shop');
          expect(await count()).to.equal('1');

          await click('out');
          await arrivesAt('about', 'About');
          await go(-2);
          await arrivesAt('shop/cart', 'Cart');
          expect(await count()).to.equal('0');
          await go(1);
          await arrivesAt('shop', 'Shop');
          await go(1);
          await arrivesAt('about', 'About');
          await click('in');
          await arrivesAt('shop', 'Shop');
          await click('count');
          await page.evaluate(() => router.reload());
          await arrivesAt('shop', 'Shop');
          expect(await count()).to.equal('0');
        });

        it(`holds ${guest} to our guards and filters`, async () => {
          async function refuses(move, fragment, heading) {
            await set({ refusals: 0, drawn: [] });
            await move();
            await until(() => window.refusals);
            await arrivesAt(fragment, heading);
            const drawn = await page.evaluate(() => window.drawn);
            expect(drawn.filter((it) => it !== heading)).to.deep.equal([]);
          }
          // The guest redirects on the first load.
          await open('shop/old', startShop, { guest });
          await arrivesAt('shop/cart', 'Cart');
          await click('out');
          await arrivesAt('about', 'About');
          await set({ isLocked: true });
          await refuses(() => click('in'), 'about', 'About');
          await refuses(() => go(-1), 'about', 'About');

          await set({ isLocked: false, isDirty: true });
          await click('in');
          await arrivesAt('shop', 'Shop');
          await refuses(() => click('out'), 'shop', 'Shop');
          await refuses(() => go(-1), 'shop', 'Shop');
          await click('old');
          await arrivesAt('shop/cart', 'Cart');
          await go(-1);
          await arrivesAt('shop', 'Shop');

          await set({ isLocked: true, isDirty: false });
          await refuses(() => click('item'), 'shop', 'Shop');
          await refuses(() => go(1), 'shop', 'Shop');

          await set({ isLocked: false, isPageDirty: true });
          await refuses(() => click('cart'), 'shop', 'Shop');

          await set({ isPageDirty: false });
          for (const link of ['vault', 'secret']) {
            await click(link);
            await arrivesAt('login', 'Login');
            await go(-1);
            await arrivesAt('shop', 'Shop');
          }
          expect(await page.evaluate(() => window.drawn)).to.not.include('Vault');
          await (guest === 'vue-router' ? checkVueGuards() : checkReactHooks(refuses));
        });
      }

      async function checkReactHooks(refuses) {
        await click('gift');
        await arrivesAt('shop/cart', 'Cart of gifts');
        await click('count');
        await refuses(() => click('out'), 'shop/cart', 'Cart of gifts');
      }

      /** The page stays if vue-router refuses, or is too late. */
      async function checkVueGuards() {
        await set({ drawn: [] });
        const status = await page.evaluate(async () => (await router.visit('shop/closed')).status);
        expect(status).to.equal('cancelled');
        await arrivesAt('shop', 'Shop');

        await visit('shop/slow');
        await until(() => window.arrive);
        // The page arrives while a filter is still deciding on the next navigation.
        await page.evaluate(() => Promise.all([router.visit('shop/cart'), window.arrive()]));
        await arrivesAt('shop/cart', 'Cart');
        expect(await page.evaluate(() => window.drawn)).to.deep.equal(['Cart']);
      }

      it('gives Sentry spans and errors by pattern', async () => {
        await open('articles/1', startSentry);
        await until(() => window.started);
        const sent = await page.evaluate(async () => {
          const Sentry = await libraries.sentry();
          await router.visit('teams/1/members/ada?tab=2');
          await router.visit('bails');
          Sentry.captureException(new Error('later'));
          const pages = 'articles/2 users/7/a/b broken/1 down/1 old-report/1 nowhere form posts/3';
          for (const fragment of pages.split(' ')) await router.visit(fragment);
          Sentry.getRootSpan(Sentry.getActiveSpan()).end();
          await Sentry.flush();
          return window.sent;
        });
        const ofType = (type) => sent.filter(([it]) => it.type === type).map(([, body]) => body);
        const spans = ofType('span')
          .flatMap(({ items }) => items)
          .sort((a, b) => a.start_timestamp - b.start_timestamp);
        const read = (span, key) => span.attributes[key]?.value;
        const roots = spans.filter((it) => /^(pageload|navigation)$/.test(read(it, 'sentry.op')));

        expect(roots.map((it) => `${read(it, 'sentry.op')} ${it.name}`)).to.deep.equal([
          'pageload /posts/:id',
          'navigation /teams/:id/members/:name',
          'navigation /bails',
          'navigation /posts/:id',
          'navigation /users/:param(/*splat)',
          'navigation /broken/:id',
          'navigation /down/:id',
          'navigation /old-report/:param',
          'navigation (not found)',
          'navigation /form',
        ]);
        for (const it of roots) expect(read(it, 'sentry.segment.name.source')).to.equal('route');
        const steps = spans.filter(
          (it) => it.parent_span_id === roots[3].span_id && read(it, 'sentry.op') === 'router',
        );
        expect(steps.map((it) => `${it.name} ${read(it, 'outcome')}`)).to.have.members([
          '/articles/:id redirected',
          '/posts/:id completed',
        ]);
        expect(
          ofType('event').map((it) => `${it.exception.values[0].value} ${it.transaction}`),
        ).to.have.members([
          'later /teams/:id/members/:name',
          'fetch /broken/:id',
          'handled /down/:id',
          'plain /old-report/:param',
          'guard /form',
        ]);
      });

      const openLogin = (fragment) =>
        open(fragment, startLogin, { loginUrl: `${originOf(service)}/login` });
      const arrivesAtService = () => until(() => document.getElementById('allow'));
      const HOME = '';

      it('returns from a login to what was asked for, and does not trap Back', async () => {
        const POST = 'posts/7?q=a%26b#part%202';
        await openLogin(HOME);
        await arrivesAt(HOME, 'Home');
        await visit(POST);
        await arrivesAtService();
        await go(-1);
        await arrivesAt(HOME, 'Home');
        await go(1);
        await arrivesAtService();
        await click('allow');
        await arrivesAt(POST, 'Post 7, a&b, part 2');
        await go(-1);
        await arrivesAtService();
        await go(-1);
        await arrivesAt(HOME, 'Home');
      });

      it('stops at a denied login, and follows no `next` that points outside the app', async () => {
        await openLogin('posts/7');
        await arrivesAtService();
        await click('deny');
        await arrivesAt('signed-in?next=posts%2F7', 'Error 401');

        const outside = `${originOf(service)}/outside`;
        const { host } = new URL(outside);
        isSignedIn = true;
        for (const next of [
          outside,
          `//${host}`,
          `/\\${host}`,
          'javascript:void 0',
          [outside, outside],
        ]) {
          await page.evaluate(() => router.visit('posts/1'));
          await visit({ name: 'signedIn', query: { next } });
          await arrivesAt(HOME, 'Home');
        }
        expect(serviceHits).to.deep.equal(['/login', '/login']);
      });
    });
  }
});
