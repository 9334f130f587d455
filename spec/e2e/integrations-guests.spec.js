// Runs the guest routers of docs/integrations.md against the real libraries.
/* global Backbone, cook, libraries, router, vagus */
import { expect } from 'chai';
import { integrations } from './recipe-apps.js';
import { describeInBothModes } from './recipe-site.js';

const GUESTS = ['React Router', 'vue-router'];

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

describeInBothModes('The recipe for a guest router', integrations, (site) => {
  const { arrivesAt, at, click, go, open, set, until, visit } = site;

  for (const guest of GUESTS) {
    const ITEM = 'shop/items/caf%C3%A9?size=2';
    const count = () => site.page.textContent('#count');

    it(`has ${guest} follow links, Back and Forward across the border`, async () => {
      await open(`${ITEM}#reviews`, startShop, { guest });
      await arrivesAt(`${ITEM}#reviews`, 'Item café?size=2#reviews');
      expect(await site.page.$eval('#cart', (link) => link.href)).to.equal(at('shop/cart'));
      await site.page.click('#count');
      await site.page.click('#cart');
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
      await site.page.evaluate(() => router.reload());
      await arrivesAt('shop', 'Shop');
      expect(await count()).to.equal('0');
    });

    it(`holds ${guest} to our guards and filters`, async () => {
      async function refuses(move, fragment, heading) {
        await set({ refusals: 0, drawn: [] });
        await move();
        await until(() => window.refusals);
        await arrivesAt(fragment, heading);
        const drawn = await site.page.evaluate(() => window.drawn);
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
      expect(await site.page.evaluate(() => window.drawn)).to.not.include('Vault');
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
    const status = await site.page.evaluate(async () => (await router.visit('shop/closed')).status);
    expect(status).to.equal('cancelled');
    await arrivesAt('shop', 'Shop');

    await visit('shop/slow');
    await until(() => window.arrive);
    // The page arrives while a filter is still deciding on the next navigation.
    await site.page.evaluate(() => Promise.all([router.visit('shop/cart'), window.arrive()]));
    await arrivesAt('shop/cart', 'Cart');
    expect(await site.page.evaluate(() => window.drawn)).to.deep.equal(['Cart']);
  }
});
