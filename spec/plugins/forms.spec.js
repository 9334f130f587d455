// GET forms, and the links that are current only with their query.
import { links } from 'backbone.vagus';
import { expect } from 'chai';
import { afterSpec, describeInModes, fixture } from '../support/app.js';
import { page, pages } from '../support/pages.js';
import { deferred, nextTask, quiet } from '../support/waiting.js';

describeInModes('links({ forms: true })', (mode) => {
  const open = (at, forms = true) =>
    mode.open(
      {
        routes: { ...pages('a', 'search'), form: page('FORM', { preventNavigation: true }) },
        plugins: [links({ forms })],
      },
      at,
    );

  /** Tells whether the router has taken the form. The browser never gets it. */
  async function submit(attributes, fields = '', button = '') {
    let isTaken;
    const last = (event) => {
      isTaken = event.defaultPrevented;
      event.preventDefault();
    };
    addEventListener('submit', last);
    afterSpec(() => removeEventListener('submit', last));
    fixture(`<form ${attributes}>${fields}<button ${button}></button></form>`)
      .querySelector('button')
      .click();
    removeEventListener('submit', last);
    await quiet();
    return isTaken;
  }
  const SEARCH = `action="${mode.address('search')}"`;

  it('navigates with the fields and the submitter as the query', async () => {
    const app = await open();
    const fields =
      '<input name="action" value="a&amp;b"><input name="t" value="1"><input name="t" value="2"><input name="no" type="checkbox">';
    await submit(`action="${mode.address('search?old=1#list')}"`, fields, 'name="go" value="yes"');
    app.expectState('a [search?action=a%26b&t=1&t=2&go=yes#list]', 'SEARCH');
  });

  it("goes to the current path without an action, or to the submitter's", async () => {
    const app = await open('a?old=1');
    await submit('data-replace', '<input name="q" value="1">');
    app.expectState('[a?q=1]', 'A');
    await submit('method="post"', '', `formmethod="get" form${SEARCH}`);
    app.expectState('a?q=1 [search]', 'SEARCH');
  });

  for (const [attributes, button] of [
    ['action="#"'],
    ['action=" # "'],
    ['action="?old=2"'],
    [SEARCH, 'formaction="#"'],
  ]) {
    it(`stays on its page with ${button ?? attributes}`, async () => {
      const app = await open('a?old=1');
      expect(await submit(attributes, '<input name="q" value="1">', button)).to.be.true;
      app.expectState('a?old=1 [a?q=1]', 'A');
    });
  }

  it('stays on its page while another loads, also with an anchor as its action', async () => {
    const app = await open();
    const anchor = mode.pushState ? '#results' : '';
    app.router.route('slow', page('SLOW', { fetch: deferred })).visit('slow');
    await submit(`action="${anchor || '#'}"`, '<input name="q" value="1">');
    app.expectState(`a [a?q=1${anchor}]`, 'A');
  });

  it('reaches the root by "#/" or its path', async () => {
    const app = await open();
    app.router.route('', page('HOME'));
    await submit(`action="${mode.pushState ? '/' : '#/'}"`, '<input name="q" value="1">');
    app.expectState('a [?q=1]', 'HOME');
  });

  it("takes the submitter's data attributes before the form's", async () => {
    const app = await open();
    await submit(SEARCH, '', 'data-replace');
    app.expectState('[search]', 'SEARCH');
    const toA = `action="${mode.address('a')}" data-replace`;
    await submit(toA, '', 'data-replace="false" data-trigger="false"');
    app.expectState('search [a]', 'SEARCH');
    expect(await submit(SEARCH, '', 'data-bypass')).to.be.false;
  });

  it('asks the guards', async () => {
    const app = await open('form');
    expect(await submit(SEARCH)).to.be.true;
    app.expectState('[form]', 'FORM');
  });

  it('leaves to the browser a form that posts, has a file or leads elsewhere', async () => {
    const app = await open();
    for (const form of [
      [`${SEARCH} method="POST"`],
      [SEARCH, '', 'formmethod="post"'],
      [SEARCH, '<input type="file" name="f">'],
      [`${SEARCH} target="_blank"`],
      [SEARCH, '', 'formtarget="other"'],
      [`${SEARCH} data-bypass`],
      [`action="${mode.address('unrouted')}"`],
      ['action="https://other.invalid/search"'],
    ]) {
      expect(await submit(...form), form.join()).to.be.false;
    }
    app.expectState('[a]', 'A');
  });

  it('is off by default', async () => {
    await open('a', false);
    expect(await submit(SEARCH)).to.be.false;
  });
});

describeInModes('A link with data-exact', (mode) => {
  it("is current only if its query is the page's too", async () => {
    const link = (target, more = 'data-exact') => `<a href="${mode.address(target)}" ${more}></a>`;
    const { children } = fixture(link('a', '') + link('a') + link('a?x=1') + link('a?y=2&x=1'));
    const app = await mode.open({ routes: pages('a'), plugins: [links({ activeClass: 'on' })] });
    const marks = () =>
      [...children].map((it) => +it.matches('[aria-current].on') || -it.matches('.on')).join('');
    expect(marks()).to.equal('1100');
    await app.visit('a?x=1&y=2');
    expect(marks()).to.equal('1001');
    children[2].removeAttribute('data-exact');
    await nextTask();
    expect(marks()).to.equal('1011');
  });
});
