import Backbone from 'backbone';
import * as Marionette from 'backbone.marionette';
import { outlets, Route } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes, fixture } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, takeLog } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const PlainView = Backbone.View.extend({
  render() {
    this.el.innerHTML = this.model;
    return this;
  },
  remove() {
    log.push('removed');
    return Backbone.View.prototype.remove.call(this);
  },
});
const plain = (html, members) =>
  Route.extend({ show: () => new PlainView({ model: html }), ...members });

function marionette(name, html = name, options = {}) {
  const view = new Marionette.View({ template: () => html, ...options });
  const events = ['render', 'before:attach', 'dom:refresh', 'attach', 'detach', 'destroy'];
  for (const event of events) view.on(event, () => log.push(`${name} ${event}`));
  return view;
}

customElements.define('spec-page', class extends HTMLElement {});

describeInModes('outlets()', (mode) => {
  async function open(routes, toOutlet = (element) => element) {
    const main = fixture('<main id="main">Loading</main>').firstChild;
    const app = await mode.open({
      routes,
      plugins: [outlets({ main: toOutlet(main), gone: '#gone' })],
    });
    return Object.assign(app, { main });
  }

  it('mounts a Backbone view or an element, and removes it on exit and on destroy', async () => {
    const element = Route.extend({ show: async () => document.createElement('hr') });
    const app = await open(
      { a: plain('A'), b: element, c: page('C', { show: () => 'text' }) },
      () => '#main',
    );
    expect(app.main.innerHTML).to.equal('<div>A</div>');
    await app.visit('b');
    expect([app.main.innerHTML, log]).to.deep.equal(['<hr>', ['removed']]);
    await app.visit('c');
    expect(app.main.innerHTML).to.equal('');
    await app.visit('a');
    app.router.destroy();
    expect(app.main.innerHTML).to.equal('');
  });

  for (const [kind, toOutlet] of Object.entries({
    'an element': (el) => () => el,
    'a region': (el) => new Marionette.Region({ el }),
  })) {
    it(`gives a Marionette view in ${kind} its whole lifecycle`, async () => {
      const element = Route.extend({ show: () => document.createElement('hr') });
      const app = await open(
        { a: Route.extend({ show: () => marionette('A') }), b: element },
        toOutlet,
      );
      await app.visit('b');
      expect(log.join(', ')).to.equal(
        'A render, A before:attach, A dom:refresh, A attach, A detach, A destroy',
      );
      expect(app.main.innerHTML).to.equal('<hr>');
    });
  }

  it("puts a child in its parent's [data-outlet], a selector, or a region", async () => {
    const html = '<p data-outlet></p><aside></aside><nav></nav>';
    const route = Route.extend({ show: () => marionette('P', html, { regions: { menu: 'nav' } }) });
    const children = {
      '': plain('1'),
      b: plain('2', { outlet: 'aside' }),
      c: plain('3', { outlet: 'menu' }),
    };
    const app = await open({ a: { route: Route, children: { '': { route, children } } } });
    const texts = () => [...app.main.firstChild.children].map((it) => it.textContent).join();
    expect(texts()).to.equal('1,,');
    await app.visit('a/b');
    expect(texts()).to.equal(',2,');
    await app.visit('a/c');
    expect(texts()).to.equal(',,3');
  });

  it('mounts a custom element, and keeps its routeData current', async () => {
    const children = { ':n': Route };
    const app = await open({ a: { element: 'spec-page', children } });
    const element = app.main.firstChild;
    await app.visit('a/2');
    expect([app.main.firstChild, element.routeData.params]).to.deep.equal([element, { n: '2' }]);
  });

  it('destroys the view of a show that comes too late', async () => {
    const view = deferred();
    const app = await open({ a: plain('A'), b: Route.extend({ show: () => view }), c: plain('C') });
    app.router.visit('b');
    await quiet();
    await app.visit('c');
    takeLog();
    view.resolve(marionette('B'));
    await quiet();
    expect([app.main.textContent, log]).to.deep.equal(['C', ['B destroy']]);
  });

  it('names what is missing', async () => {
    const app = await open({
      a: { route: plain('no outlet'), children: { child: plain('') } },
      key: plain('', { outlet: 'gone' }),
      tag: { element: 'no-such-page' },
      own: Route.extend({ show: () => new Backbone.View({ el: '#main' }) }),
    });
    await app.visit('a/child', 'key', 'tag', 'own');
    expect(takeErrors().map(({ message }) => message.split('. ')[0])).to.deep.equal([
      `The outlet "[data-outlet]" is not in the parent route's view`,
      'The outlet "gone" (#gone) is not in the document',
      'The custom element <no-such-page> is not defined',
      'A view cannot be its own outlet',
    ]);
    expect(() => outlets({}, { mode: 'pile' })).to.throw("'screen' or 'stack'");
  });

  it('is asked for by an element that nothing mounts', async () => {
    await mode.open({ routes: { a: { element: 'spec-page' } } });
    expect(takeErrors()[0].message).to.contain('Add the outlets plugin');
  });
});
