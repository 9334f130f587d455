import Backbone from 'backbone';
import { links } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import {
  describeInModesAndRoots,
  fixture,
  pushStateMode,
  rootedPushStateMode,
} from '../support/app.js';
import { log, page, pages, shown, takeLog } from '../support/pages.js';
import { quiet } from '../support/waiting.js';

const fire = (element, type, init) =>
  element.dispatchEvent(
    new MouseEvent(type, { bubbles: true, cancelable: true, composed: true, ...init }),
  );

/** Clicks, and tells whether the click was left to the browser, which is then kept from acting on it. */
async function isLeftToBrowser(element, init) {
  let wasLeft;
  const stop = (event) => {
    wasLeft = !event.defaultPrevented;
    event.preventDefault();
  };
  addEventListener('click', stop, { once: true });
  fire(element, 'click', init);
  await quiet();
  return wasLeft;
}

const link = (attributes) => fixture(`<a ${attributes}><b>Link</b></a>`).querySelector('b');

describeInModesAndRoots('links()', (mode) => {
  const href = (fragment) => `href="${mode.address(fragment)}"`;
  const open = (options) =>
    mode.open({
      routes: { ...pages('a', 'b', 'c'), p: page('P', { preload: true }) },
      plugins: [links(options)],
    });

  it('navigates, also for an absolute link and for // in the query', async () => {
    const app = await open();
    await isLeftToBrowser(link(`href="${location.origin}${mode.address('b')}" target="_self"`));
    await isLeftToBrowser(link(href('c?next=//x')));
    app.expectState('a b [c?next=//x]', 'C');
  });

  it('navigates in shadow DOM and SVG', async () => {
    const app = await open();
    const shadow = fixture('').attachShadow({ mode: 'open' });
    shadow.innerHTML = `<a ${href('b')}>B</a>`;
    await isLeftToBrowser(shadow.firstChild);
    await isLeftToBrowser(
      fixture(`<svg><a xlink:${href('c')}><rect/></a></svg>`).querySelector('rect'),
    );
    app.expectState('a b [c]', 'C');
  });

  it('leaves other clicks to the browser', async () => {
    const app = await open();
    for (const key of ['metaKey', 'ctrlKey', 'shiftKey', 'altKey', 'button']) {
      expect(await isLeftToBrowser(link(href('b')), { [key]: 1 }), key).to.be.true;
    }
    for (const attributes of [
      ...['target="_blank"', 'download', 'rel="nofollow external"', 'data-bypass'].map(
        (it) => `${href('b')} ${it}`,
      ),
      ...['tel:1', `//other.invalid${mode.address('b')}`, 'http://', '/other/#b'].map(
        (it) => `href="${it}"`,
      ),
      href('unknown'),
      'name="no-href"',
    ]) {
      expect(await isLeftToBrowser(link(attributes)), attributes).to.be.true;
    }
    await isLeftToBrowser(link(`${href('b')} onclick="event.preventDefault()"`));
    app.expectState('[a]', 'A');
  });

  it("follows a link to a plain Backbone router's route", async () => {
    const plain = sinon.spy();
    await open();
    new Backbone.Router({ routes: { plain } });
    expect([await isLeftToBrowser(link(href('plain'))), plain.callCount]).to.deep.equal([false, 1]);
  });

  it('honours data-replace and data-trigger', async () => {
    const app = await open();
    await isLeftToBrowser(link(`${href('b')} data-replace`));
    await isLeftToBrowser(link(`${href('c')} data-trigger="false"`));
    app.expectState('b [c]', 'B');
  });

  it('marks the links to the current page, until it is destroyed', async () => {
    const app = await open();
    const nav = fixture(
      `<a ${href('a')}>a</a><a ${href('b')}>b</a><a ${href('a#x')}>x</a> <p></p>`,
    );
    const current = () =>
      [...nav.querySelectorAll('[aria-current=page]')].map((it) => it.text).join();
    const shadow = nav.querySelector('p').attachShadow({ mode: 'open' });
    shadow.innerHTML = `<a ${href('b')}></a>`;
    await quiet();
    expect(current()).to.equal('a');
    await app.visit('b');
    expect([current(), shadow.firstChild.getAttribute('aria-current')]).to.deep.equal([
      'b',
      'page',
    ]);
    nav.firstChild.href = mode.address('b');
    await quiet();
    expect(current()).to.equal('a,b');
    app.router.destroy();
    expect([current(), await isLeftToBrowser(nav.firstChild)]).to.deep.equal(['', true]);
  });

  for (const type of ['mouseover', 'focusin', 'touchstart']) {
    for (const preload of [true, false]) {
      it(`${preload ? 'preloads' : 'can be told not to preload'} on ${type}`, async () => {
        await open({ preload });
        const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
        takeLog();
        fire(link(href('p')), type);
        await clock.tickAsync(50);
        expect(log).to.deep.equal(preload ? ['P fetch'] : []);
      });
    }
  }

  it('does not preload for a pointer that passes over', async () => {
    await open();
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const element = link(href('p'));
    for (const type of ['mouseover', 'mouseout']) fire(element, type);
    await clock.tickAsync(1000);
    expect(log).not.to.include('P fetch');
  });
});

describe('links(), with paths', () => {
  const options = () => ({ routes: { '*all': page('ANY') }, plugins: [links()] });

  it('resolves a relative link', async () => {
    const app = await pushStateMode.open(options(), 'foo/');
    await isLeftToBrowser(link('href="bar?page=1"'));
    expect([app.url, shown.data.query]).to.deep.equal(['foo/bar?page=1', { page: '1' }]);
  });

  it('takes the root off once, and leaves what is outside it, or on this page', async () => {
    await rootedPushStateMode.open(options());
    await isLeftToBrowser(link('href="/app/users"'));
    expect([location.pathname, shown.data.params.all]).to.deep.equal(['/app/users', 'users']);
    for (const href of ['/application', '#', '#part']) {
      expect(await isLeftToBrowser(link(`href="${href}"`)), href).to.be.true;
    }
  });
});
