import { announce } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, fixture } from '../support/app.js';
import { quiet } from '../support/waiting.js';

describeInModes('announce(), for a plain handler that draws later', (mode) => {
  let app, main;
  const state = () => [document.querySelector('[aria-live]').textContent, document.activeElement];

  /** As from a timer. */
  async function draw(html) {
    main.innerHTML = html;
    await quiet();
  }

  beforeEach(async () => {
    document.title = 'App';
    main = fixture('<main></main><input>').firstChild;
    const old = () => (main.innerHTML = '<h1>OLD</h1><h2 hidden>TAB</h2>');
    app = await mode.open({ routes: { a() {}, old, late() {} }, plugins: [announce()] });
    await app.visit('old');
    document.activeElement.blur();
    await app.visit('late');
  });

  it('does not speak the old heading, and then speaks the new one', async () => {
    expect(state()).to.eql(['', document.body]);
    await draw('<h1>NEW</h1>');
    expect(state()).to.eql(['NEW', main.firstChild]);
    main.insertAdjacentHTML('afterbegin', '<h1>MORE</h1>');
    await quiet();
    expect(state()[0]).to.equal('NEW');
  });

  it('speaks a heading that takes the place of a placeholder, until the user acts', async () => {
    await draw('<h1>Loading</h1>');
    await draw('<h1>NEW</h1>');
    expect(state()).to.eql(['NEW', main.firstChild]);
    main.dispatchEvent(new PointerEvent('pointerdown'));
    await draw('<h1>EDITED</h1>');
    expect(state()[0]).to.equal('NEW');
  });

  it('does not speak it beside a spinner either', async () => {
    main.append('Loading');
    await quiet();
    expect(state()).to.eql(['', main]);
    await draw('<h1>NEW</h1>');
    expect(state()).to.eql(['NEW', main.firstChild]);
  });

  it('notices a heading that is revealed, or gets another text', async () => {
    main.lastChild.hidden = false;
    await quiet();
    expect(state()).to.eql(['TAB', main.lastChild]);
    await app.visit('a');
    main.firstChild.firstChild.data = 'RENAMED';
    await quiet();
    expect(state()[0]).to.equal('RENAMED');
  });

  it('speaks the title of a page without a heading, only if the app has changed that', async () => {
    await draw('text');
    expect(state()).to.eql(['', main]);
    document.title = 'New title';
    await quiet();
    expect(state()).to.eql(['New title', main]);
  });

  it('gives up after 15 seconds', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    await app.visit('a');
    clock.tick(15_000);
    await draw('<h1>NEW</h1>');
    expect(state()).to.eql(['', document.body]);
  });

  it('leaves the focus alone once the user has acted', async () => {
    main.dispatchEvent(new KeyboardEvent('keydown'));
    await draw('<h1>NEW</h1>');
    expect(state()).to.eql(['NEW', document.body]);
  });
});
