// What a suspended page may not do to the page on screen, and what each kind of view is told.
import { Region, View } from 'backbone.marionette';
import { links } from 'backbone.vagus';
import { reactView, useQueryParam } from 'backbone.vagus/react';
import { expect } from 'chai';
import Marionette2 from 'marionette-2';
import { createElement, useState } from 'react';
import { describeInModes } from '../support/app.js';
import { living, openKeeping, takeLine, viewOf, WAYS } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { next, nextTask, quiet } from '../support/waiting.js';

const limits = { staleAfter: Infinity };

for (const [way, { options, keep }] of Object.entries(WAYS)) {
  describeInModes(`A page that is suspended by ${way}`, (mode) => {
    const open = (html, members, more) =>
      openKeeping(mode, {
        ...options,
        routes: {
          'p/:id': living('P', { keep, ...members }, html),
          b: living('B', { preload: true }, '<button>'),
        },
        at: 'p/1',
        ...more,
      });
    const onScreen = (app, selector) =>
      [...app.root.querySelectorAll(selector)].find((it) => it.checkVisibility());

    it('shows the query of the URL that it comes back to', async () => {
      const draw = ({ query }) => log.push(`page ${query.page}`);
      const app = await open('', { update: draw }, { at: 'p/1?page=1' });
      await app.visit('p/1?page=2', 'b');
      await app.go(-2);
      expect([app.url, log.filter((it) => /^page|P fetch/.test(it))]).to.eql([
        'p/1?page=1',
        ['page 2', 'page 1'],
      ]);
    });

    it('is built anew for a query that it cannot show', async () => {
      const app = await open();
      app.router.navigate('p/1?silent');
      await app.visit('b');
      await app.go(-2);
      expect([app.inSight(), log.includes('P fetch')]).to.deep.equal(['P', true]);
    });

    it('has no id that the next page could find, also after drawing itself', async () => {
      const app = await open('<input type="checkbox" id="on"><label for="on">On</label>');
      const first = app.find('input');
      await app.visit('p/2');
      first.after(Object.assign(document.createElement('button'), { id: 'on' }));
      await nextTask();
      onScreen(app, 'label').click();
      expect([first.checked, onScreen(app, 'input').checked]).to.deep.equal([false, true]);
      await app.back();
      onScreen(app, 'label').click();
      expect([first.checked, first.id]).to.deep.equal([true, 'on']);
    });

    it('is built anew if the app has removed its view meanwhile', async () => {
      const view = viewOf('<h1>P</h1>');
      const views = [view, viewOf('<h1>P</h1>')];
      const app = await open('', { show: () => views.shift() });
      await app.visit('b');
      view.remove();
      await app.back();
      expect([app.inSight(), log.filter((it) => /P (exit|show)/.test(it)).sort()]).to.eql([
        'P',
        ['P exit', 'P show'],
      ]);
    });

    it('has the scroll position of a row in a long list', async () => {
      const row = '<div style="height:20px;overflow:auto"><p style="height:200px"></div>';
      const app = await open(row.repeat(100));
      const last = app.find('main > div').lastChild;
      last.scrollTop = 50;
      await next(last, 'scroll');
      await app.visit('b');
      await app.back();
      expect(last.scrollTop).to.equal(50);
    });

    it('shares no radio group with the next page', async () => {
      const app = await open('<input type="radio" name="r" checked><input type="radio" name="r">');
      const second = app.find('input + input');
      second.click();
      await app.visit('p/2');
      expect(onScreen(app, 'input').checked).to.be.true;
      await app.back();
      expect([second.checked, second.name]).to.deep.equal([true, 'r']);
    });

    it('leaves no modal dialog open, and has it again when it is back', async () => {
      const app = await open('<dialog><a href="#">On</a></dialog>');
      const dialog = app.find('dialog');
      dialog.onclose = () => log.push('close');
      dialog.showModal();
      await app.visit('b');
      app.find('button').focus();
      expect(document.activeElement).to.equal(app.find('button'));
      await new Promise(requestAnimationFrame);
      await app.back();
      expect([dialog.matches(':modal'), log.includes('close')]).to.deep.equal([true, false]);
    });

    it('keeps the state of a React view, which hears nothing of other pages', async () => {
      function Counter() {
        const [first] = useState(Math.random);
        const [q] = useQueryParam('q');
        log.push(`q ${q}`);
        return createElement('h1', null, first);
      }
      const app = await open('', { show: () => reactView(createElement(Counter)) });
      const text = app.inSight();
      await app.visit('b');
      app.router.navigate('p/1?q=other');
      await quiet();
      await app.go(-2);
      expect([app.inSight(), log.includes('q other')]).to.deep.equal([text, false]);
    });
  });
}

describeInModes('Stack mode', (mode) => {
  it('does not preload the link that Back gives the focus to', async () => {
    const routes = {
      a: living('A', {}, `<a href="${mode.address('b')}">B</a>`),
      b: living('B', { preload: true }),
    };
    const app = await openKeeping(mode, {
      routes,
      stacks: true,
      limits: false,
      plugins: [links()],
    });
    app.find('a').focus();
    await app.visit('b');
    takeLine();
    await app.back();
    expect([document.activeElement, takeLine()]).to.deep.equal([app.find('a'), 'B exit, A resume']);
  });
});

describeInModes("keep: 'in-place'", (mode) => {
  it('takes no room, adds no scrollbar, and loads its iframe once', async () => {
    let loads = 0;
    function show() {
      const view = viewOf('<h1>A</h1><iframe src="/blank.html"></iframe>');
      view.el.style.cssText = 'padding: 3000px; min-height: 5000px; position: relative';
      view.el.lastChild.onload = () => loads++;
      return view;
    }
    const routes = { a: living('A', { keep: 'in-place', show }), b: living('B') };
    const app = await openKeeping(mode, { routes, limits, at: 'b' });
    const { scrollingElement: page } = document;
    const size = () => [app.root.offsetHeight, page.scrollHeight, page.scrollWidth];
    const before = size();
    await app.visit('a');
    await next(app.find('iframe'), 'load');
    const { contentWindow } = app.find('iframe');
    await app.back();
    expect(size()).to.deep.equal(before);
    await app.forward();
    expect([loads, app.find('iframe').contentWindow === contentWindow]).to.deep.equal([1, true]);
    expect(app.find('main > div').style.position).to.equal('relative');
  });

  it('is simply hidden where that property has no effect', async () => {
    const show = () =>
      Object.assign(document.createElement('table'), { innerHTML: '<tr><td><h1>A</h1>' });
    const app = await openKeeping(mode, {
      routes: { a: living('A', { keep: 'in-place', show }), b: living('B') },
    });
    await app.visit('b');
    expect(app.inSight()).to.equal('B');
    await app.back();
    expect(app.inSight()).to.equal('A');
  });
});

const HOSTS = {
  'an element': [View],
  'a region': [View, (el) => new Region({ el })],
  'a region that replaces its element': [View, (el) => new Region({ el, replaceElement: true })],
  'a region of Marionette 2': [Marionette2.ItemView, (el) => new Marionette2.Region({ el })],
};

for (const [host, [Base, main]] of Object.entries(HOSTS)) {
  describeInModes(`A Marionette view that is kept in ${host}`, (mode) => {
    function open(keep) {
      const show = (name) => () => {
        const view = new Base({ template: () => `<h1>${name}</h1><input>` });
        for (const event of name === 'A' ? ['render', 'attach', 'detach', 'destroy'] : []) {
          view.on(event, () => log.push(event));
        }
        return view;
      };
      const routes = {
        a: living('A', { keep, show: show('A') }),
        b: living('B', { show: show('B') }),
      };
      return openKeeping(mode, { routes, limits, main });
    }
    const events = () => log.splice(0).filter((it) => !it.includes(' '));

    for (const keep of [true, 'in-place']) {
      it(`with keep: ${keep}, is told if it leaves the document, and is not drawn again`, async () => {
        const app = await open(keep);
        app.find('input').value = 'draft';
        await app.visit('b');
        await app.back();
        expect([app.inSight(), app.find('input').value]).to.deep.equal(['A', 'draft']);
        expect(events()).to.deep.equal(keep === true ? ['detach', 'attach'] : []);
        await app.visit('b');
        app.router.destroy();
        expect([events().filter((it) => it === 'destroy').length, app.find('h1')]).to.deep.equal([
          1,
          null,
        ]);
      });
    }
  });
}
