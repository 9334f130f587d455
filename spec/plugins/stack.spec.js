import * as Marionette from 'backbone.marionette';
import { outlets, scroll } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes, fixture } from '../support/app.js';
import { log, loggingFilter, page, takeLog } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

function screen(name, html = '', members = {}) {
  return page(name, {
    initialize() {
      for (const event of ['suspend', 'resume']) this.on(event, () => log.push(`${name} ${event}`));
    },
    show: () => new Marionette.View({ attributes: { title: name }, template: () => html }),
    ...members,
  });
}

const FORM =
  '<input><pre style="height:50px;overflow:auto"><p style="height:900px"></pre><p style="height:4000px">';

describeInModes('outlets() in stack mode', (mode) => {
  async function open(at) {
    const root = fixture('<main></main><aside></aside>');
    const routes = {
      a: screen('A', FORM, { filters: [loggingFilter('A')] }),
      'b(/:n)': screen('B'),
      dialog: screen('DIALOG', '', { outlet: 'modal' }),
      p: {
        route: screen('P', '<p data-outlet></p>'),
        children: { x: screen('X'), y: screen('Y') },
      },
    };
    const plugins = [
      outlets({ main: root.firstChild, modal: root.lastChild }, { mode: 'stack' }),
      scroll(),
    ];
    const app = await mode.open({ routes, plugins }, at);
    takeLog();
    const describeScreen = ({ title, hidden, inert }) =>
      title + (hidden ? ' hidden' : inert ? ' inert' : '');
    const screens = () => [...root.querySelectorAll('[title]')].map(describeScreen).join(', ');
    return Object.assign(app, { root, screens });
  }

  it('keeps a half-filled form and its scroll positions, with filters but no fetch on Back', async () => {
    const app = await open();
    const [input, pane] = app.root.querySelectorAll('input, pre');
    input.value = 'draft';
    pane.scrollTop = 200;
    scrollTo(0, 1000);
    await app.visit('b');
    expect(app.screens()).to.equal('A hidden, B');
    await app.back();
    expect(log.join(', ')).to.equal(
      'B fetch, A suspend, B show, A before, B exit, A resume, A after',
    );
    expect([app.screens(), input.value, pane.scrollTop, scrollY]).to.deep.equal([
      'A',
      'draft',
      200,
      1000,
    ]);
  });

  it('lays a modal over its page, which goes when a page follows', async () => {
    const app = await open();
    scrollTo(0, 500);
    await app.visit('dialog');
    expect([app.screens(), scrollY]).to.deep.equal(['A inert, DIALOG', 500]);
    await app.visit('b');
    expect(app.screens()).to.equal('A hidden, B, DIALOG hidden');
    await app.back();
    expect(app.screens()).to.equal('A inert, DIALOG');
  });

  it('does not bring back a screen that is still exiting', async () => {
    const app = await open();
    const exit = deferred();
    await app.visit('b');
    const first = Object.assign(app.router.currentRoute, { exit: () => exit });
    await app.back();
    await app.forward();
    exit.resolve();
    await quiet();
    expect(app.screens()).to.equal('A hidden, B');
    expect(app.router.currentRoute).not.to.equal(first);
  });

  it('opens a modal from a deep link', async () => {
    expect((await open('dialog')).screens()).to.equal('DIALOG');
  });

  it('stacks children within their parent', async () => {
    const app = await open('p/x');
    await app.visit('p/y', 'b');
    await app.back();
    expect(app.screens()).to.equal('P, X hidden, Y');
    await app.back();
    expect(app.screens()).to.equal('P, X');
    expect(log.filter((line) => line.endsWith('fetch'))).to.deep.equal(['Y fetch', 'B fetch']);
  });

  it('exits a replaced screen, keeps at most 10, and exits all on destroy', async () => {
    const app = await open();
    await app.router.visit('b', { replace: true });
    expect(app.screens()).to.equal('B');
    for (let n = 1; n <= 11; n++) await app.visit(`b/${n}`);
    expect(app.screens().split(', ')).to.have.length(10);
    app.router.destroy();
    expect([app.screens(), log.filter((line) => line === 'B exit').length]).to.deep.equal(['', 12]);
  });
});
