// Views and regions of each major version of Marionette.
import Backbone from 'backbone';
import { expect } from 'chai';
import jQuery2 from 'jquery-2';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { describeInWays, living, openKeeping } from '../support/keeping.js';
import { isDestroyed, MARIONETTES } from '../support/marionettes.js';
import { log } from '../support/pages.js';
import { nextTask } from '../support/waiting.js';

const told = (name) =>
  log
    .filter((it) => it.startsWith(`${name} on`))
    .map((it) => it.slice(name.length + 3))
    .join(' ');

for (const [version, { View, Region, childEvents }] of Object.entries(MARIONETTES)) {
  const HOOKS = ['Render', 'Attach', 'Destroy', 'Suspend', 'Resume', 'Refresh'];

  /** A view that logs the calls of its `on…` methods. */
  function createView(name, html = '', members = {}) {
    const hooks = HOOKS.map((it) => [`on${it}`, () => log.push(`${name} on${it}`)]);
    const template = () => `<h1>${name}</h1>${html}`;
    return new (View.extend({ template, ...Object.fromEntries(hooks), ...members }))();
  }

  /** A layout at `p/:id` with the tabs `x` and `y` in its region. `views` has the latest of each. */
  function nest(keep, region = {}) {
    const views = {};
    const members = {
      regions: {
        side: version === '2' ? { selector: '#side', ...region } : { el: '#side', ...region },
      },
      [childEvents]: { pick: () => log.push('picked') },
    };
    const route = (name, outlet, ...args) =>
      living(name, { keep, outlet, show: () => (views[name] = createView(name, ...args)) });
    const children = { x: route('X', 'side', '<input>'), y: route('Y', 'side') };
    const parent = route('P', undefined, '<section id="side"></section>', members);
    return { views, routes: { 'p/:id': { route: parent, children } }, at: 'p/1/x' };
  }

  const picks = (view) => {
    log.length = 0;
    view.triggerMethod('pick');
    return log.includes('picked');
  };

  // Marionette 2 resets a region by `$el.selector`, which jQuery 3 has dropped.
  const useJQueryOfItsTime = () =>
    beforeEach(() => version === '2' && sinon.stub(Backbone, '$').value(jQuery2));

  describeInModes(`Marionette ${version}, without keep,`, (mode) => {
    useJQueryOfItsTime();

    for (const [host, main] of Object.entries({
      element: undefined,
      region: (el) => new Region({ el }),
    })) {
      it(`has a view in a plain ${host} rendered, attached, refreshed and destroyed`, async () => {
        const routes = { a: living('A', { show: () => createView('A') }), b: living('B') };
        const app = await openKeeping(mode, { routes, main, limits: false, at: 'b' });
        await app.visit('a');
        await app.router.refresh();
        await app.visit('b');
        expect([told('A'), app.inSight()]).to.eql(['Render Attach Refresh Destroy', 'B']);
      });
    }

    it("has a child go through its parent's region, and outlast a render of that", async () => {
      const { views, ...options } = nest();
      const app = await openKeeping(mode, { ...options, limits: false });
      const input = app.find('input');
      input.focus();
      views.P.render();
      expect([app.find('#side input'), document.activeElement]).to.eql([input, input]);
      expect([views.P.getChildView('side') === views.X, picks(views.X)]).to.eql([true, true]);
      await app.visit('p/1/y');
      expect([app.inSight(), isDestroyed(views.X)]).to.eql(['P Y', true]);
    });
  });

  describeInWays(`Marionette ${version}`, ({ open, keep }) => {
    useJQueryOfItsTime();

    const OwnRegion = Region.extend({
      attachHtml({ el }) {
        this.el.replaceChildren(document.createElement('article'));
        this.el.firstChild.append(el);
      },
    });
    const REGIONS = {
      'a region': {},
      'a region with an attachHtml of its own': { regionClass: OwnRegion },
      ...(version !== '2' && { 'a region that replaces its element': { replaceElement: true } }),
    };

    it('calls onSuspend, onResume and onRefresh, and onAttach again if the view has left the document', async () => {
      const app = await open(
        { show: () => createView('A') },
        { show: () => createView('B') },
        { main: (el) => new Region({ el }) },
      );
      await app.visit('b');
      await app.back();
      await app.router.refresh();
      expect([app.inSight(), told('A')]).to.eql([
        'A',
        `Suspend ${keep === true ? 'Attach ' : ''}Resume Refresh`,
      ]);
    });

    for (const [title, region] of Object.entries(REGIONS)) {
      it(`lets a layout hear the child that is on screen in ${title}, and no other`, async () => {
        const { views, ...options } = nest(keep, region);
        const app = await open('', '', options);
        const before = app.root.innerHTML;
        const shown = () => views.P.getChildView('side').el.textContent;
        expect([picks(views.X), shown()]).to.eql([true, 'X']);
        views.P.listenTo(views.X, 'own', () => log.push('own'));
        await app.visit('p/1/y');
        expect([app.inSight(), picks(views.X), picks(views.Y), shown()]).to.eql([
          'P Y',
          false,
          true,
          'Y',
        ]);
        await app.back();
        expect([app.inSight(), told('X').includes('Render'), picks(views.X), shown()]).to.eql([
          'P X',
          false,
          true,
          'X',
        ]);
        views.X.trigger('own');
        expect(log).to.include('own');
        await app.router.reload();
        expect(app.root.innerHTML).to.equal(before);
      });

      it(`leaves the child on screen in ${title}, when a hidden one exits or the layout renders`, async () => {
        const { views, ...options } = nest(keep, region);
        const app = await open('', '', options);
        const input = app.find('input');
        await app.visit('p/1/y');
        views.P.render();
        await nextTask();
        expect(app.inSight()).to.equal('P Y');
        await app.back();
        expect([app.inSight(), app.find('input')]).to.eql(['P X', input]);
        await app.visit('p/1/y');
        views.X.destroy();
        expect(app.inSight()).to.equal('P Y');
        await app.back();
        expect([app.inSight(), isDestroyed(views.X)]).to.eql(['P X', false]);
      });
    }

    it('puts the child of each of two pages of one layout in its own page', async () => {
      const { views, ...options } = nest(keep);
      const app = await open('', '', options);
      const first = { ...views };
      await app.visit('p/2/y');
      expect([app.inSight(), views.P.el.textContent]).to.eql(['P Y', 'PY']);
      await app.back();
      expect([app.inSight(), first.P.el.textContent]).to.eql(['P X', 'PX']);
    });

    for (const [title, next] of Object.entries({
      'another id': '',
      'the same id': '<div id="side"></div>',
    })) {
      it(`lets a hidden view fill its region for the first time, beside a page with ${title}`, async () => {
        const layout = createView('A', '<div id="side"></div>', { regions: { side: '#side' } });
        const app = await open({ show: () => layout }, next);
        await app.visit('b');
        layout.showChildView('side', createView('C'));
        expect([layout.el.textContent, app.inSight()]).to.eql(['AC', 'B']);
        await app.back();
        expect([app.inSight(), told('C')]).to.eql(['A C', 'Render Attach']);
      });
    }
  });
}
