import Backbone from 'backbone';
import * as Marionette from 'backbone.marionette';
import { announce, outlets, Route } from 'backbone.vagus';
import { reactView, useUnsavedChanges } from 'backbone.vagus/react';
import { expect } from 'chai';
import Marionette2 from 'marionette-2';
import { createElement as h, useLayoutEffect, useRef, useState, version } from 'react';
import { flushSync } from 'react-dom';
import sinon from 'sinon';
import { describeInModes, fixture } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, pages, throws } from '../support/pages.js';
import { quiet } from '../support/waiting.js';

const showing = (show, members) => Route.extend({ show, ...members });
const LAYOUT = '<section><p data-outlet></p></section>';

describeInModes('Views in outlets', (mode) => {
  async function open(routes) {
    const main = fixture('<main></main>').firstChild;
    const app = await mode.open({ routes, plugins: [outlets({ main: 'main' }), announce()] });
    return Object.assign(app, { main });
  }

  it('of Marionette 2 get what its regions give', async () => {
    const logging = (name, events) =>
      Object.fromEntries(events.map((it) => [`on${it}`, () => log.push(`${name} ${it}`)]));
    const Inner = Marionette2.ItemView.extend({
      template: () => '',
      ...logging('inner', ['Attach']),
    });
    const Layout = Marionette2.LayoutView.extend({
      template: () => LAYOUT,
      regions: { inner: 'p' },
      ...logging('outer', ['BeforeShow', 'Attach', 'Show', 'DomRefresh', 'Destroy']),
      onRender() {
        this.showChildView('inner', new Inner());
      },
    });
    const region = new Marionette2.Region({ el: fixture('') });
    region.show(new Layout()).empty();
    const expected = log.splice(0);
    const app = await open({ a: showing(() => new Layout()), b: Route });
    await app.visit('b');
    expect(log).to.have.length(6).and.deep.equal(expected);
  });

  const drawing = (draw) => () => new (Backbone.View.extend({ render: draw }))();
  for (const [kind, show, outlet] of [
    [
      'by $el.html',
      drawing(function () {
        this.$el.html(LAYOUT);
      }),
    ],
    [
      'by empty and append',
      drawing(function () {
        this.$el.empty().append(LAYOUT);
      }),
    ],
    [
      'by innerHTML',
      drawing(function () {
        this.el.innerHTML = LAYOUT;
      }),
    ],
    [
      'in part',
      drawing(function () {
        if (this.el.firstChild) this.$('section').html('<p data-outlet></p>');
        else this.el.innerHTML = LAYOUT;
      }),
    ],
    ['in Marionette', () => new Marionette.View({ template: () => LAYOUT })],
    [
      'with a region',
      () => new Marionette.View({ template: () => LAYOUT, regions: { body: 'p' } }),
      'body',
    ],
  ]) {
    it(`stay in a parent that draws itself again ${kind}`, async () => {
      const [parent, click] = [show(), sinon.spy()];
      const child = new Marionette.View({ template: () => '<input>', events: { click } });
      const children = { '': showing(() => child, { outlet }), b: Route };
      const app = await open({ a: { route: showing(() => parent), children } });
      const input = app.main.querySelector('input');
      for (let turn = 0; turn < 2; turn++) {
        parent.render();
        await quiet();
      }
      expect(app.main.querySelector('[data-outlet] input')).to.equal(input);
      input.click();
      expect([click.callCount, child.isDestroyed()]).to.deep.equal([1, false]);
      await app.visit('a/b');
      parent.render();
      await quiet();
      expect([app.main.querySelector('input'), child.isDestroyed()]).to.deep.equal([null, true]);
    });
  }

  it('stay in a region that gives them the place of its own element', async () => {
    const regions = { body: { el: 'p', replaceElement: true } };
    const parent = new Marionette.View({ template: () => LAYOUT, regions });
    const child = new Marionette.View({ template: () => '<input>' });
    const children = { '': showing(() => child, { outlet: 'body' }) };
    const app = await open({ a: { route: showing(() => parent), children } });
    const input = app.main.querySelector('input');
    for (let turn = 0; turn < 2; turn++) {
      parent.render();
      await quiet();
    }
    expect([...app.main.querySelectorAll('input, p')]).to.deep.equal([input]);
    expect(child.isDestroyed()).to.be.false;
  });

  it('keep the focus while their parent draws itself', async () => {
    const parent = new Marionette.View({ template: () => LAYOUT });
    const input = document.createElement('input');
    await open({ a: { route: showing(() => parent), children: { '': showing(() => input) } } });
    input.focus();
    parent.render();
    expect(document.activeElement).to.equal(input);
  });

  it('do not scroll to the focused field when their parent draws itself', async () => {
    const parent = new Marionette.View({ template: () => LAYOUT });
    const input = document.createElement('input');
    await open({ a: { route: showing(() => parent), children: { '': showing(() => input) } } });
    fixture('<p style="height:5000px"></p>');
    scrollTo(0, 2000);
    input.focus({ preventScroll: true });
    parent.render();
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    expect([scrollY, document.activeElement]).to.deep.equal([2000, input]);
  });

  it('of React fail the navigation if their first render throws', async () => {
    const [error, handler] = [new Error('planned'), sinon.spy()];
    const b = showing(() => reactView(h(throws(error))), { error: handler });
    const app = await open({ ...pages('a'), b });
    expect(await app.router.visit('b')).to.include({ status: 'failed', error });
    expect(handler.firstCall.firstArg).to.equal(error);
    if (version.startsWith('18')) expect(takeErrors()).to.deep.equal([error]);
  });

  it('of React are in the document for autoFocus and for effects', async () => {
    let width;
    function Form() {
      const ref = useRef();
      useLayoutEffect(() => void (width = ref.current.offsetWidth));
      return h('form', { ref }, h('h1', null, 'Form'), h('input', { autoFocus: true }));
    }
    const app = await open({ ...pages('a'), b: showing(() => reactView(h(Form))) });
    await app.visit('b');
    expect([width > 0, document.activeElement.localName]).to.deep.equal([true, 'input']);
  });

  it('of React can be left as soon as flushSync has cleared their changes', async () => {
    let setDirty;
    function Form() {
      const state = useState(true);
      setDirty = state[1];
      useUnsavedChanges(state[0]);
    }
    const { router } = await open({ a: showing(() => reactView(h(Form))), b: Route });
    expect((await router.visit('b')).status).to.equal('blocked');
    flushSync(() => setDirty(false));
    expect((await router.visit('b')).status).to.equal('completed');
  });
});
