// Runs the recipes for pages that have several parts.
/* global Backbone, OUTLET, pageOf, Route, router, Router, startWith, viewOf */
import { expect } from 'chai';
import { recipes } from './recipe-apps.js';
import { describeInBothModes } from './recipe-site.js';

function startMaster({ pushState }) {
  const link = (id) =>
    `<a id="post${id}" href="${router.href(`posts/${id}`)}" data-scroll="false">${id}</a>`;
  window.ListRoute = Route.extend({
    fetch: () => Backbone.ajax({ url: '/api/posts' }),
    show: () =>
      new (viewOf('List', `${[1, 2, 3].map(link)}<p style="height: 5000px"></p>${OUTLET}`))(),
  });
  window.router = new Router();
  startWith('Master and detail', pushState);
}

function startWizard({ pushState }) {
  const stepOf = (text, onNext) =>
    viewOf(text, '<button id="next">Next</button>').extend({ events: { 'click #next': onNext } });
  const AddressView = stepOf('Address', function () {
    this.model.set({ address: 'here' });
    router.visit('checkout/payment');
  });
  Object.assign(window, {
    Order: Backbone.Model.extend({ urlRoot: '/api/orders' }),
    LayoutView: viewOf('Checkout', OUTLET),
    AddressRoute: Route.extend({
      show() {
        return new AddressView({ model: this.parent.order });
      },
    }),
    FormView: stepOf('Payment', function () {
      this.model.save();
    }),
    router: new Router(),
  });
  startWith('A wizard', pushState, () => ({ thanks: pageOf('Thanks') }));
}

function startDialog({ pushState }) {
  window.ShareView = viewOf('Share');
  const link = `<a id="open" href="${pushState ? '/' : '#'}share">Share</a>`;
  const FormRoute = pageOf('Form', `<input>${link}`).extend({
    preventNavigation: () => window.isDirty,
  });
  startWith('A dialog with a URL', pushState, () => ({ form: FormRoute }));
}

function startMenu({ pushState }) {
  const menu = '<a id="home" data-route="home">Home</a><a id="about" data-route="about">About</a>';
  document.body.insertAdjacentHTML('afterbegin', `<nav>${menu}</nav>`);
  startWith('A menu with sticky keys', pushState);
}

describeInBothModes('The short recipe for a layout', recipes, (site) => {
  const { act, arrivesAt, at, click, go, open, set, until, visit } = site;
  const answer = (answers) => Object.assign(site.api.answers, answers);
  const currentLink = () => act(() => document.querySelector('[aria-current]')?.id);

  async function isBlocked(move) {
    await set({ outcomes: [] });
    await move();
    await until(() => window.outcomes.includes('blocked'));
  }

  it('keeps the master while the detail changes, fails or comes late', async () => {
    answer({
      '/api/posts': [],
      '/api/posts/1': { title: 'One' },
      '/api/posts/2': { title: 'Two' },
    });
    const both = Promise.all(['/api/posts', '/api/posts/1'].map(site.api.hold));
    await open('posts/1', startMaster);
    for (const request of (await both).reverse()) request.send();
    await arrivesAt('posts/1', 'List', 'One');
    await act(() => scrollTo(0, 300));

    const held = site.api.hold('/api/posts/3');
    await click('post3');
    const late = await held;
    await click('post2');
    await arrivesAt('posts/2', 'List', 'Two');
    await late.closed;
    expect([await currentLink(), await act(() => scrollY)]).to.deep.equal(['post2', 300]);

    await click('post3');
    await arrivesAt('posts/3', 'List', 'Error 404');
    await go(-2);
    await arrivesAt('posts/1', 'List', 'One');
    await go(1);
    await arrivesAt('posts/2', 'List', 'Two');
    await visit('posts');
    await arrivesAt('posts', 'List', 'Overview');
    expect(site.api.requests.filter((it) => it === '/api/posts')).to.have.length(1);
  });

  it('has a wizard keep its draft, its order of steps and its guard', async () => {
    answer({ '/api/orders': { id: 1 } });
    await open('checkout/payment', startWizard);
    await arrivesAt('checkout', 'Checkout', 'Address');
    await visit('help');
    await arrivesAt('help', 'Help');
    await visit('checkout');
    await arrivesAt('checkout', 'Checkout', 'Address');
    await click('next');
    await arrivesAt('checkout/payment', 'Checkout', 'Payment');
    await go(-1);
    await arrivesAt('checkout', 'Checkout', 'Address');
    await isBlocked(() => go(-1));
    await arrivesAt('checkout', 'Checkout', 'Address');
    await go(1);
    await arrivesAt('checkout/payment', 'Checkout', 'Payment');
    await isBlocked(() => visit('help'));

    await click('next');
    await arrivesAt('thanks', 'Thanks');
    // Back starts a new order, and cannot send the old one again.
    await go(-1);
    await arrivesAt('checkout', 'Checkout', 'Address');
    await visit('checkout/payment');
    await arrivesAt('checkout', 'Checkout', 'Address');
    await go(-1);
    await arrivesAt('help', 'Help');
    expect(site.api.requests).to.deep.equal(['/api/orders']);
  });

  it('opens a dialog over any page, and closes it by Escape and by Back', async () => {
    const isModal = () => act(() => !!document.querySelector('dialog:modal'));
    const escape = () => site.page.keyboard.press('Escape');
    await open('share', startDialog);
    await arrivesAt('share', 'Share');
    await escape();
    await arrivesAt('', 'Start');
    await visit('share');
    await arrivesAt('share', 'Start', 'Share');
    await go(-1);
    await arrivesAt('', 'Start');

    await visit('form');
    await site.page.fill('input', 'typed');
    await click('open');
    await arrivesAt('share', 'Form', 'Share');
    expect(await isModal()).to.equal(true);
    await escape();
    await arrivesAt('form', 'Form');
    await go(1);
    await arrivesAt('share', 'Form', 'Share');
    expect(await isModal()).to.equal(true);

    // A link in the dialog leads on, and Back returns to both.
    await visit('help');
    await arrivesAt('help', 'Help');
    await go(-1);
    await arrivesAt('share', 'Form', 'Share');
    expect(await isModal()).to.equal(true);
    await go(-1);
    await arrivesAt('form', 'Form');
    expect([await isModal(), await site.page.inputValue('input')]).to.deep.equal([false, 'typed']);

    await set({ isDirty: true });
    await isBlocked(() => click('open'));
    await arrivesAt('form', 'Form');
  });

  it('keeps the sticky keys in the links of a menu', async () => {
    const hasMenu = (...fragments) =>
      until(
        (hrefs) => `${[...document.links].map((it) => it.href)}` === `${hrefs}`,
        fragments.map(at),
      );
    await open('fr/about?tenant=a&page=2', startMenu);
    await hasMenu('fr/home?tenant=a', 'fr/about?tenant=a');
    expect(await currentLink()).to.equal('about');
    await click('home');
    await arrivesAt('fr/home?tenant=a', 'Home');
    await act(() => void router.setParams({ lang: 'de' }));
    await arrivesAt('de/home?tenant=a', 'Home');
    await hasMenu('de/home?tenant=a', 'de/about?tenant=a');
    expect(await currentLink()).to.equal('home');
    await go(-1);
    await hasMenu('fr/home?tenant=a', 'fr/about?tenant=a');
    await go(1);
    await hasMenu('de/home?tenant=a', 'de/about?tenant=a');

    // A first page without a language still gets a menu.
    await site.leave();
    await open('help', startMenu);
    await hasMenu('home', 'about');
  });
});
