// Small things that a browser does on a site of plain pages.
import { Region, View } from 'backbone.marionette';
import { announce, links, scroll, skeletons } from 'backbone.vagus';
import { reactView, useQueryParam } from 'backbone.vagus/react';
import { expect } from 'chai';
import { createElement, useEffect } from 'react';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { living, openKeeping, viewOf } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const gap = (height = 3000) => `<div style="height:${height}px"></div>`;

async function frames() {
  for (let count = 0; count < 3; count++) await new Promise(requestAnimationFrame);
}

describeInModes('As on any site,', (mode) => {
  const open = (routes, options) =>
    openKeeping(mode, {
      routes,
      limits: false,
      plugins: [links(), scroll({ panes: ['[data-outlet]'] }), announce()],
      ...options,
    });
  const link = (target, inner = 'Link') => `<a href="${mode.address(target)}">${inner}</a>`;

  it("a layout's outlet that scrolls is at the top for a sibling, and back where it was on Back", async () => {
    const layout = living('P', {}, '<div data-outlet style="height:100px;overflow:auto"></div>');
    const children = { x: living('X', {}, gap()), y: living('Y', {}, gap()) };
    const app = await open({ p: { route: layout, children } }, { at: 'p/x' });
    app.find('[data-outlet]').scrollTop = 500;
    await app.visit('p/y');
    expect(app.find('[data-outlet]').scrollTop).to.equal(0);
    await app.back();
    expect(app.find('[data-outlet]').scrollTop).to.equal(500);
  });

  it('Back from a modal gives the focus to the link that opened it', async () => {
    const children = { share: living('SHARE', { outlet: 'modal' }) };
    const app = await open({ a: { route: living('A', {}, link('a/share')), children } });
    app.find('a').focus();
    app.find('a').click();
    await quiet();
    expect(document.activeElement.textContent).to.equal('SHARE');
    await app.back();
    expect(document.activeElement).to.equal(app.find('a'));
  });

  it('a link to the current page goes to the top, and navigate() does not', async () => {
    const app = await open({ a: living('A', {}, link('a') + gap()) });
    scrollTo(0, 800);
    await app.visit('a');
    expect(scrollY).to.equal(800);
    app.find('a').click();
    await quiet();
    expect([scrollY, log, app.router.canGoBack()]).to.deep.equal([0, [], false]);
  });

  for (const footer of [700, 3000]) {
    it(`Back returns to rows that come late, above a footer of ${footer}px`, async () => {
      const app = await open({
        a: living('A', {}, `<section></section><footer>${gap(footer)}</footer>`),
        b: living('B'),
      });
      const fill = () => (app.find('section').innerHTML = gap(100).repeat(40));
      fill();
      scrollTo(0, 1500);
      await app.visit('b');
      await app.back();
      await frames();
      fill();
      await frames();
      expect(scrollY).to.equal(1500);
      scrollTo(0, 200);
      await frames();
      expect([scrollY, document.documentElement.style.overflowAnchor || '']).to.deep.equal([
        200,
        '',
      ]);
    });
  }

  it('an anchor without href gets the focus', async () => {
    const app = await open({ a: living('A'), doc: living('DOC', {}, '<a id="x">Here</a>') });
    await app.visit('doc#x');
    expect(document.activeElement).to.equal(app.find('#x'));
  });

  it('an anchor opens the details that it is in, but not by being in the summary', async () => {
    const html = `<details><summary id="s">S</summary><details>${gap()}<p id="x">Here</p></details></details>${gap()}`;
    const app = await open({ a: living('A'), 'doc/:id': living('DOC', {}, html) });
    await app.visit('doc/1#s');
    expect(app.find('details').open).to.be.false;
    await app.visit('doc/2#x');
    expect([
      Math.abs(app.find('#x').getBoundingClientRect().top) < 1,
      document.activeElement.id,
    ]).to.eql([true, 'x']);
  });

  it('a checkbox inside a link is checked, and the page stays', async () => {
    const app = await open({
      a: living('A', {}, link('b', '<label><input type="checkbox">On</label>')),
      b: living('B'),
    });
    app.find('input').click();
    await quiet();
    expect([app.find('input').checked, app.url]).to.deep.equal([true, 'a']);
  });

  it('a React view that sets a default query in its first effect is fetched and mounted once', async () => {
    function List() {
      const [page, setPage] = useQueryParam('page');
      useEffect(() => {
        log.push('mount');
        if (!page) setPage(1, { replace: true });
      }, []);
      return createElement('h1', null, 'LIST');
    }
    const app = await open({
      a: living('A'),
      list: living('L', { update() {}, show: () => reactView(createElement(List)) }),
    });
    await app.visit('list');
    await quiet();
    expect([app.url, log.join(', ')]).to.deep.equal([
      'list?page=1',
      'L fetch, A exit, L show, mount',
    ]);
    expect(document.activeElement.textContent).to.equal('LIST');
  });
});

describeInModes('A skeleton', (mode) => {
  /** Gives the app while the skeleton is up, and a function that bails out. */
  async function openWaiting(routes, target, options) {
    const fallback = () => viewOf('<h1>FALLBACK</h1>');
    const app = await openKeeping(mode, {
      routes,
      limits: false,
      plugins: [skeletons({ fallback })],
      ...options,
    });
    options?.prepare?.(app);
    const clock = sinon.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout'],
      shouldClearNativeTimers: true,
    });
    app.router.visit(target);
    await quiet();
    clock.tick(150);
    return Object.assign(app, { clock });
  }
  const slow = (members, answer = deferred()) =>
    living('SLOW', { fetch: () => answer, ...members });

  it("is a slow child's own, under a new layout that has none", async () => {
    const children = { x: slow({ skeleton: () => viewOf('<h1>CHILD</h1>') }) };
    const app = await openWaiting({ a: living('A'), p: { route: living('P'), children } }, 'p/x');
    expect(app.inSight()).to.equal('CHILD');
  });

  it('hides bare text, which is back after a bail', async () => {
    const answer = deferred();
    const b = living('B', {
      async fetch() {
        await answer;
        this.bail();
      },
    });
    const app = await openWaiting({ a() {}, b }, 'b', {
      prepare: ({ find }) => find('main').append('Loading'),
    });
    expect(app.root.innerText.trim()).to.equal('FALLBACK');
    answer.resolve();
    await quiet();
    app.clock.tick(200);
    expect(app.root.innerText.trim()).to.equal('Loading');
  });

  it('is seen in a region that replaces its element', async () => {
    const answer = deferred();
    const show = (name) => () => new View({ template: () => `<h1>${name}</h1>` });
    const routes = { a: living('A', { show: show('A') }), b: slow({ show: show('B') }, answer) };
    const app = await openWaiting(routes, 'b', {
      main: (el) => new Region({ el, replaceElement: true }),
    });
    expect(app.inSight()).to.equal('FALLBACK');
    app.clock.tick(200);
    answer.resolve();
    await quiet();
    expect(app.inSight()).to.equal('B');
  });
});
