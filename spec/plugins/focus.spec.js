// Where `announce` puts the focus when the first choice is hidden, or has gone with its view.
import { announce, links, shell } from 'backbone.vagus';
import { reactView } from 'backbone.vagus/react';
import { expect } from 'chai';
import { createElement as h } from 'react';
import { describeInModes, fixture } from '../support/app.js';
import { living, openKeeping, viewOf } from '../support/keeping.js';
import { quiet } from '../support/waiting.js';

const spoken = () => document.querySelector('[aria-live]').textContent;
const focusedText = () => document.activeElement.textContent;
const showing = (html, members) => living('', { show: () => viewOf(html), ...members });

describeInModes('The focus', (mode) => {
  const open = (routes, { plugins = [], ...options } = {}) =>
    openKeeping(mode, {
      routes: { a: living('A'), ...routes },
      limits: false,
      plugins: [links({ forms: true }), announce(), ...plugins],
      ...options,
    });

  it('goes to the page that a Try again has brought, which is spoken', async () => {
    let isDown = true;
    const b = showing('<h1>Back up</h1>', { fetch: () => isDown && Promise.reject(new Error()) });
    const statusRoutes = { '*': showing('<h1>Down</h1><button></button>') };
    const app = await open({ b }, { statusRoutes });
    await app.visit('b');
    app.find('button').focus();
    isDown = false;
    await app.router.refresh();
    expect([spoken(), focusedText()]).to.deep.equal(['Back up', 'Back up']);
  });

  describe('on a new page', () => {
    for (const hidden of [
      '<details><summary></summary><h1>No</h1></details>',
      '<h1 style="visibility:hidden">No</h1>',
      '<div style="content-visibility:hidden"><h1>No</h1></div>',
      '<div aria-hidden="true"><h1>No</h1></div>',
      '<details><summary></summary><input autofocus></details>',
      '<input autofocus disabled>',
      '<p id="part" hidden></p>',
    ]) {
      it(`passes over ${hidden}`, async () => {
        const app = await open({ b: showing(`${hidden}<h2>Yes</h2>`) });
        await app.visit('b#part');
        expect([spoken(), document.activeElement.localName]).to.eql(['Yes', 'h2']);
      });
    }

    it('stays on the heading while the user is in another window', async () => {
      const app = await open({ b: showing('<h1>Yes</h1><input>') });
      await app.visit('b');
      const heading = app.find('h1');
      // A window that loses the focus raises this on its active element, which stays the active one.
      heading.dispatchEvent(new FocusEvent('blur'));
      expect(document.activeElement.localName).to.equal('h1');
      expect(heading.hasAttribute('tabindex')).to.be.true;
      app.find('input').focus();
      // The bundled Chromium's window never has the focus, and so raises no event.
      if (!document.hasFocus()) heading.dispatchEvent(new FocusEvent('blur'));
      expect(heading.hasAttribute('tabindex')).to.be.false;
    });

    it('goes to a heading in the summary of a closed <details>', async () => {
      const html = '<details><summary><h1>Yes</h1></summary></details><h2>No</h2>';
      await (await open({ b: showing(html) })).visit('b');
      expect([spoken(), focusedText()]).to.eql(['Yes', 'Yes']);
    });

    it('goes to a heading that a plain handler has only made visible', async () => {
      const heading = fixture('<main><h1 style="visibility:hidden">Old app</h1>').querySelector(
        'h1',
      );
      const app = await open({ b: () => void (heading.style.visibility = '') });
      await app.visit('b');
      expect([spoken(), document.activeElement]).to.eql(['Old app', heading]);
    });
  });

  describe('after a search', () => {
    const form = ({ q = '' }) =>
      `<h1>Find</h1><form><input name="q" value="${q}" autofocus></form>`;
    const Search = living('', { show: ({ query }) => viewOf(form(query)) });
    const Redrawn = living('', {
      show({ query }) {
        return (this.view = viewOf(form(query)));
      },
      update({ query }) {
        this.view.el.innerHTML = form(query);
      },
    });
    const Layout = living('P', {}, '<div data-outlet></div>');

    for (const [how, search, options] of [
      ['builds its page anew', Search],
      ['builds a child anew', { route: Layout, children: { '': Search } }],
      ['builds a kept page anew', Search.extend({ keep: true }), { limits: {} }],
      ['builds a page anew in stack mode', Search, { stacks: true }],
      ['draws its view again', Redrawn],
    ]) {
      it(`that ${how} is in the autofocus field, with the caret where it was`, async () => {
        const app = await open({ search }, options);
        await app.visit('search');
        const old = document.activeElement;
        old.value = 'cats';
        old.setSelectionRange(3, 3);
        old.form.requestSubmit();
        await quiet();
        const field = document.activeElement;
        expect(field).not.to.equal(old);
        expect([app.url, field.value, field.selectionStart]).to.eql(['search?q=cats', 'cats', 3]);
      });
    }

    it('is in the autofocus field also if nothing had it, and after reload()', async () => {
      const app = await open({ search: Search });
      await app.visit('search');
      for (const rebuild of [() => app.visit('search?q=1'), () => app.router.reload()]) {
        document.activeElement.blur();
        await rebuild();
        expect(document.activeElement).to.equal(app.find('input'));
      }
    });

    it('stays in a field outside the page', async () => {
      const app = await open({ search: Search });
      await app.visit('search');
      const field = fixture('<input>').firstChild;
      field.focus();
      await app.visit('search?q=1');
      expect(document.activeElement).to.equal(field);
    });

    it("stays in the parent's field if it fails, and the error's view is spoken", async () => {
      const Results = living('RESULTS', {
        fetch: ({ query }) => query.q && Promise.reject('offline'),
        error: () => viewOf('<h2>No connection</h2>'),
      });
      const route = living('P', {}, '<input autofocus><div data-outlet></div>');
      const app = await open({ search: { route, children: { '': Results } } });
      await app.visit('search', 'search?q=1');
      expect([spoken(), document.activeElement]).to.eql(['No connection', app.find('input')]);
    });

    it('is left alone for focus: false', async () => {
      const app = await open({ search: Search });
      await app.visit('search');
      document.activeElement.blur();
      await app.router.visit('search?q=1', { focus: false });
      expect(document.activeElement).to.equal(document.body);
    });

    it('is not given to a page that has stayed as it was', async () => {
      const app = await open({ search: Search.extend({ update() {} }) });
      await app.visit('search');
      document.activeElement.blur();
      await app.visit('search?q=1');
      expect(document.activeElement).to.equal(document.body);
    });
  });

  describe('after a child route is closed by its link', () => {
    const link = (target, text, more = '') =>
      `<a href="${mode.address(target)}" ${more}>${text}</a>`;
    const LINKS = link('p/share', 'Share') + link('p/x', 'Tab X') + link('p', 'Top');
    const Parent = living('P', {}, `${LINKS}<p id="part">Part</p><div data-outlet></div>`);
    const modal = (html, members) => living('MODAL', { outlet: 'modal', ...members }, html);
    const share = modal(link('p', 'Close'));

    const openAt = (children, options, route = Parent) =>
      open({ p: { route, children } }, { at: 'p', ...options });

    async function press(...texts) {
      for (const text of texts) {
        const target = [...document.links].findLast((it) => it.text === text);
        target.focus();
        target.click();
        await quiet();
      }
    }

    const ReactParent = living('P', {
      show: () =>
        reactView([
          h('h1', { key: 1 }),
          h('a', { key: 2, href: mode.address('p/share') }, 'Share'),
        ]),
    });

    for (const [how, children, options, route] of [
      ['', { share }],
      [', with data-replace', { share: modal(link('p', 'Close', 'data-replace')) }],
      [', beside a default child', { share, '': living('DEFAULT') }],
      [', in the outlet of its parent', { share: living('PANEL', {}, link('p', 'Close')) }],
      [', if it is kept', { share: share.extend({ keep: true }) }, { limits: {} }],
      [', in stack mode', { share }, { stacks: true }],
      [', under a shell', { share }, { plugins: [shell()] }],
      [', in a React parent', { share }, {}, ReactParent],
    ]) {
      it(`is on what opened it${how}`, async () => {
        const app = await openAt(children, options, route);
        for (let round = 0; round < 2; round++) {
          await press('Share');
          expect(focusedText()).to.match(/^(MODAL|PANEL)$/);
          await press('Close');
          expect([app.url, focusedText()]).to.eql(['p', 'Share']);
        }
      });
    }

    it('is on what opened the first step of a modal', async () => {
      await openAt({ share: modal(link('p/done', 'Next')), done: share });
      await press('Share', 'Next', 'Close');
      expect(focusedText()).to.equal('Share');
    });

    it('is on what opened it, once its guard is overruled', async () => {
      const app = await openAt({ share: share.extend({ preventNavigation: true }) });
      app.router.on('blocked', ({ retry }) => retry());
      await press('Share', 'Close');
      expect([app.url, focusedText()]).to.eql(['p', 'Share']);
    });

    it('is on the anchor of that link, if it has one', async () => {
      await openAt({ share: modal(link('p#part', 'Close')) });
      await press('Share', 'Close');
      expect(focusedText()).to.equal('Part');
    });

    it('is on the heading if what opened it has gone, or after a deep link', async () => {
      const app = await openAt({ share }, { at: 'p/share' });
      await press('Close');
      expect(focusedText()).to.equal('P');
      await press('Share');
      app.find('a').remove();
      await press('Close');
      expect(focusedText()).to.equal('P');
    });

    it('is on the heading if the link is not within the child, or leads to another tab', async () => {
      await openAt({ x: living('X', {}, link('p/y', 'On')), y: living('Y') });
      await press('Tab X', 'Top');
      expect(focusedText()).to.equal('P');
      await press('Tab X', 'On');
      expect(focusedText()).to.equal('Y');
    });
  });
});
