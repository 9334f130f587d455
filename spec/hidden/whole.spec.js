// A hidden page is whole for its own code, when it exits, and when it is back.
import Backbone from 'backbone';
import { announce, links, scroll, skeletons } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInWays, living, viewOf } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { deferred, next, nextTask, quiet } from '../support/waiting.js';
import { findDeep, PANE, radios, untilLoaded } from './parts.js';

const count = (line) => log.filter((it) => it === line).length;

/** A field for each member that a form has. */
function createHostileForm(title) {
  const form = document.createElement('form');
  const names = ['el', 'render', 'then'];
  // Once React has had a portal on the body, it follows `parentNode` from each event, and would never end.
  for (const name in form) if (name !== 'parentNode') names.push(name);
  form.innerHTML = `<h1>${title}</h1><b>Text</b>${names.map((it) => `<input type="hidden" name="${it}">`).join('')}`;
  return form;
}

describeInWays('A form whose fields hide its members', ({ open, keep, mode }) => {
  it('can be left, with a field named children', async () => {
    const app = await open('<form><input name="children"><input name="children"></form>');
    expect((await app.router.visit('b')).status).to.equal('completed');
    await app.back();
    expect(app.inSight()).to.equal('A');
  });

  it('can be the view, with a button named remove', async () => {
    const form = Object.assign(document.createElement('form'), {
      innerHTML: '<h1>A</h1><button name="remove"></button>',
    });
    const app = await open({ show: () => form });
    expect([(await app.router.visit('b')).status, app.inSight()]).to.eql(['completed', 'B']);
    await app.back();
    app.router.destroy();
    expect(form.isConnected).to.be.false;
  });

  it('takes a click under links(), with a field named matches', async () => {
    const html = `<form><input name="matches"><a href="${mode.address('b')}">B</a></form>`;
    const app = await open(html, '', { plugins: [links()] });
    app.find('input').click();
    app.find('a').click();
    await quiet();
    expect(app.inSight()).to.equal('B');
  });

  it('may have a field for every member, as a view, within one and as an outlet', async () => {
    const { append, querySelector, setAttribute } = Element.prototype;
    const [inner, outer, outlet] = ['', 'A', ''].map(createHostileForm);
    setAttribute.call(inner, 'id', 'inner');
    setAttribute.call(inner, 'method', 'get');
    append.call(outer, inner);
    const slow = deferred();
    const plugins = [
      links({ forms: true }),
      scroll({ panes: ['form'] }),
      announce(),
      skeletons({ delay: 0, fallback: () => createHostileForm('…') }),
    ];
    const main = (element) => element.appendChild(outlet);
    const routes = { slow: living('S', { fetch: () => slow, show: () => createHostileForm('S') }) };
    const app = await open({ show: () => outer }, '', { plugins, main, routes });
    const seen = () => app.inSight().trim();

    querySelector.call(inner, 'b').click();
    await app.visit('a#inner', 'b');
    append.call(outer, createHostileForm(''));
    await nextTask();
    expect(seen()).to.equal('B');
    await app.back();
    expect(seen()).to.equal('A');
    const visit = app.router.visit('slow');
    await new Promise((resolve) =>
      new MutationObserver(resolve).observe(outlet, { childList: true }),
    );
    expect(seen()).to.equal('…');
    slow.resolve();
    expect([(await visit).status, seen()]).to.eql(['completed', 'S']);
    await app.back();
    expect([seen(), count('A exit')]).to.eql(['A', 0]);
    await app.visit('b');
    HTMLFormElement.prototype.requestSubmit.call(
      keep === true ? document.createElement('form') : inner,
    );
    await quiet();
    expect(seen()).to.equal('B');
  });
});

describeInWays('A hidden view', ({ open, keep }) => {
  it('finds its parts by id, and serializes its fields, though the next page has the same', async () => {
    const html = `<b id="count"></b>${radios('r', 2)}`;
    const view = viewOf(html);
    const app = await open({ show: () => view }, html);
    await app.visit('b');
    view.$('#count').text('7');
    expect([view.el.textContent, view.$('input').serialize(), app.b.textContent]).to.eql([
      '7',
      'r=2',
      'B',
    ]);
  });

  it('has one choice in a group, if it draws a checked radio button into that', async () => {
    const app = await open(radios('r', 3));
    await app.visit('b');
    app.a.insertAdjacentHTML('afterbegin', '<input type="radio" name="r" value="0" checked>');
    await nextTask();
    expect(Backbone.$('input', app.a).serialize()).to.equal('r=0');
    await app.back();
    expect(Backbone.$('input', app.a).serialize()).to.equal('r=0');
  });

  it('is left as it was, when it is back', async () => {
    const app = await open(
      `<b id="x" accesskey="x"></b><dialog></dialog>${radios('r', 1)}`,
      '<b id="x"></b>',
    );
    app.find('dialog').showModal();
    const before = document.body.innerHTML;
    await app.visit('b');
    await app.back();
    expect(document.body.innerHTML).to.equal(before);
  });

  it('is whole in exit(), and is not seen while that takes its time', async () => {
    const view = viewOf(`<h1>A</h1><form id="f">${radios('r', 2)}</form>${radios('s', 3)}`);
    const before = view.el.outerHTML;
    const seen = [];
    function exit() {
      seen.push(view.$('#f').serialize(), view.$('> input').serialize(), view.el.outerHTML);
      return deferred();
    }
    const app = await open({ show: () => view, exit });
    await app.visit('b');
    app.router.destroy();
    expect([seen, app.inSight()]).to.eql([['r=2', 's=3', before], '']);
  });

  const REMOVALS = {
    "listenTo(model, 'destroy', this.remove)": (view, model) =>
      view.listenTo(model, 'destroy', view.remove),
    'a bound $el.remove': (view, model) => model.on('destroy', () => Backbone.$(view.el).remove()),
  };
  for (const [title, bind] of Object.entries(REMOVALS)) {
    for (const html of ['', '<style></style>']) {
      it(`is built anew if it has removed itself by ${title}${html && ' while it was set aside'}`, async () => {
        const model = new Backbone.Model();
        function show() {
          const view = viewOf(`<h1>A</h1>${html}`);
          view.$el.on('click', () => log.push('click'));
          bind(view, model);
          return view;
        }
        const app = await open({ show });
        await app.visit('b');
        model.destroy();
        await app.back();
        app.a.click();
        expect([app.inSight(), count('A show'), count('A exit'), count('click')]).to.eql([
          'A',
          1,
          1,
          1,
        ]);
      });
    }
  }

  it('is seen again if show returns the same element, after it was dropped', async () => {
    const { el } = viewOf('<h1 id="title">A</h1>');
    const app = await open({ show: () => el });
    await app.visit('b');
    await app.router.reload();
    await app.visit('a');
    expect([app.inSight(), el.outerHTML]).to.eql(['A', '<div><h1 id="title">A</h1></div>']);
  });

  it('gives its element up to a route that shows the same one', async () => {
    const { el } = viewOf('<h1>A</h1>');
    const app = await open({ show: () => el, exit: () => nextTask() }, { show: () => el });
    await app.visit('b');
    await nextTask();
    expect([app.inSight(), count('A exit')]).to.eql(['A', 1]);
    await app.back();
    await quiet();
    expect([app.inSight(), count('A show')]).to.eql(['A', 1]);
  });

  it('has the position of a scroller in a shadow root, also in a long list', async () => {
    const app = await open(`${PANE}${'<spec-widget></spec-widget>'.repeat(60)}`);
    const panes = findDeep(app.a, '.pane').slice(-2);
    panes.forEach((pane, at) => (pane.scrollTop = 50 + at));
    await app.visit('b');
    await app.back();
    expect(panes.map((it) => it.scrollTop)).to.eql([50, 51]);
  });

  it('has the scroll position of a pane whose linked styles have to load again', async () => {
    const app = await open(
      '<div class="linked"><p style="height:200px"></p></div><link rel="stylesheet" href="/base/spec/support/pane.css">',
    );
    const [pane, link] = [app.find('.linked'), app.a.lastChild];
    await untilLoaded(link);
    pane.scrollTop = 50;
    await app.visit('b');
    await app.back();
    while (!pane.scrollTop) await next(link, 'load');
    expect(pane.scrollTop).to.equal(50);
  });

  if (keep !== true && 'moveBefore' in Element.prototype) {
    it('does not load its iframe again when it is set aside', async () => {
      const app = await open('<style></style><iframe src="/blank.html"></iframe>');
      await next(app.a.lastChild, 'load');
      const { contentDocument } = app.a.lastChild;
      await app.visit('b');
      expect(app.a.getRootNode()).to.be.instanceOf(ShadowRoot);
      await app.back();
      expect(app.a.lastChild.contentDocument).to.equal(contentDocument);
    });

    it('does not load its iframe again for having a link', async () => {
      const app = await open('<link><iframe src="/blank.html"></iframe>');
      await next(app.a.lastChild, 'load');
      const { contentDocument } = app.a.lastChild;
      const children = [...app.a.childNodes];
      await app.visit('b');
      await app.back();
      expect([...app.a.childNodes]).to.have.ordered.members(children);
      expect(app.a.lastChild.contentDocument).to.equal(contentDocument);
    });

    if (keep) {
      it('has the scroll position of its iframe', async () => {
        const app = await open('<iframe></iframe>');
        app.a.lastChild.srcdoc = '<p style="height:2000px">';
        await next(app.a.lastChild, 'load');
        const { contentWindow } = app.a.lastChild;
        contentWindow.scrollTo(0, 300);
        await app.visit('b');
        await new Promise(requestAnimationFrame);
        await app.back();
        expect(contentWindow.scrollY).to.equal(300);
      });
    }

    it('stays in its outlet if it shares no id with the next page', async () => {
      const app = await open(
        '<form><input id="search" type="radio" name="r"></form>',
        '<b id="title"></b>',
      );
      await app.visit('b');
      expect(app.find('#search').name).to.equal('r');
    });
  }
});

describeInWays('A form that the user has agreed to discard', ({ open, keep }) => {
  const FORM = { show: () => viewOf('<h1>A</h1><input>') };

  async function leaveAndReturn(app, leave) {
    const input = app.find('input');
    input.value = 'draft';
    app.router.on('blocked', ({ retry }) => retry());
    await leave();
    await quiet();
    expect(app.inSight()).to.equal('B');
    app.router.preventNavigation = false;
    await app.back();
    return app.find('input').value;
  }

  it('is empty on Back', async () => {
    const app = await open({ ...FORM, preventNavigation: true });
    expect([await leaveAndReturn(app, () => app.visit('b')), count('A exit')]).to.eql(['', 1]);
  });

  it("is empty if it was the router's guard that refused, after a wait", async () => {
    const app = await open(FORM, '', { preventNavigation: async () => true });
    expect(await leaveAndReturn(app, () => app.visit('b'))).to.equal('');
  });

  it('is empty if it was left by Forward', async () => {
    const app = await open(FORM);
    await app.visit('b');
    await app.back();
    app.router.currentRoute.preventNavigation = true;
    expect(await leaveAndReturn(app, () => app.forward())).to.equal('');
  });

  it('is kept if the user stays, and its guard later agrees', async () => {
    const app = await open({ ...FORM, preventNavigation: true });
    await app.visit('b');
    app.router.currentRoute.preventNavigation = () => false;
    expect(await leaveAndReturn(app, () => app.visit('b'))).to.equal('draft');
  });

  if (keep) {
    it('does not take a kept parent with it', async () => {
      const children = { '': living('X', { ...FORM, keep, preventNavigation: true }) };
      const routes = { p: { route: living('P', { keep }, '<p data-outlet></p>'), children } };
      const app = await open('', '', { routes, at: 'p' });
      expect([await leaveAndReturn(app, () => app.visit('b')), count('P exit')]).to.eql(['', 0]);
    });

    it('is empty if its own dialog has turned keep off', async () => {
      function preventNavigation() {
        this.keep = false;
      }
      const app = await open({ ...FORM, preventNavigation });
      expect(await leaveAndReturn(app, () => app.visit('b'))).to.equal('');
    });
  }
});

describeInWays('A parent that renders again while one tab is hidden', ({ open, keep }) => {
  const LAYOUT = '<h1>P</h1><div data-outlet></div>';
  for (const [title, render] of Object.entries({
    '$el.html': (view) => view.$el.html(LAYOUT),
    'a part': (view) => view.$('[data-outlet]').replaceWith('<div data-outlet></div>'),
  })) {
    it(`by ${title} leaves both tabs their events`, async () => {
      const parent = viewOf(LAYOUT);
      const tab = (name) =>
        living(name, {
          keep,
          show() {
            const view = viewOf(`<h1>${name}</h1><input class="${name}">`);
            return view.delegateEvents((view.events = { click: () => log.push(`${name} click`) }));
          },
        });
      const children = { x: tab('X'), y: tab('Y') };
      const routes = { p: { route: living('P', { show: () => parent }), children } };
      const app = await open('', '', { routes, at: 'p/x' });
      await app.visit('p/y');
      const input = app.find('.Y');
      input.focus();
      render(parent);
      await nextTask();
      input.click();
      expect([app.inSight(), count('Y click')]).to.eql(['P Y', 1]);
      if (title === '$el.html') expect(document.activeElement).to.equal(input);
      await app.back();
      app.find('.X').click();
      expect([app.inSight(), count('X click'), count('X show')]).to.eql(['P X', 1, 0]);
    });
  }
});
