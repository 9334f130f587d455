import { announce, logger, outlets, progress, viewTransitions } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { afterSpec, describeInModes, fixture } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, takeLog, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const showing = (html, members) =>
  page('PAGE', {
    show: () => Object.assign(document.createElement('div'), { innerHTML: html }),
    ...members,
  });

describeInModes('announce()', (mode) => {
  const spoken = () => document.querySelector('[aria-live]')?.textContent;

  function open(routes) {
    document.title = 'App';
    const plugins = [announce(), outlets({ main: fixture('<main></main>').firstChild })];
    return mode.open({
      routes: { a: showing('<h1>First</h1>', { title: 'Start' }), ...routes },
      plugins,
    });
  }

  it('sets only the title on the first load and on a query change', async () => {
    const app = await open();
    await app.visit('a?q=1');
    expect([document.title, spoken(), document.activeElement]).to.deep.equal([
      'Start',
      '',
      document.body,
    ]);
    app.router.destroy();
    expect(spoken()).to.be.undefined;
  });

  it('leaves a title that a plain handler has set', async () => {
    const app = await open({ own: () => (document.title = 'Own'), none() {} });
    const titles = [];
    for (const fragment of ['own', 'a', 'none']) {
      await app.visit(fragment);
      titles.push(document.title);
    }
    expect(titles).to.deep.equal(['Own', 'Start', 'App']);
  });

  it('moves focus to the heading, and says the title as text', async () => {
    const title = ({ params }) => params.text;
    const app = await open({ 'p/:text': showing('<h1 hidden>No</h1><h2>Post</h2>', { title }) });
    await app.visit('p/<b>x');
    expect([document.title, spoken(), document.activeElement.textContent]).to.deep.equal([
      '<b>x',
      '<b>x',
      'Post',
    ]);
  });

  it('prefers an anchor or autofocus, and falls back to the content, then to main', async () => {
    const app = await open({
      anchor: showing('<h1>Heading</h1><p id="part"></p>'),
      form: showing('<h1>Form</h1><input autofocus>'),
      text: showing('text'),
      bare: page('BARE'),
    });
    const seen = [];
    for (const fragment of ['anchor#part', 'form', 'text', 'bare']) {
      await app.visit(fragment);
      seen.push(`${document.activeElement.localName} ${spoken()}`);
    }
    expect(seen).to.deep.equal(['p Heading', 'input Form', 'div App', 'main App']);
  });

  it('moves focus to the outermost level that is new', async () => {
    const children = { ':n': showing('<h2>Child</h2>') };
    const app = await open({
      t: { route: showing('<h1>Parent</h1><p data-outlet></p>'), children },
    });
    await app.visit('t/1');
    expect(document.activeElement.textContent).to.equal('Parent');
    await app.visit('t/2');
    expect(document.activeElement.textContent).to.equal('Child');
  });

  it("uses a parent's title, with the parent's data", async () => {
    const parent = { fetch: (data) => (data.name = 'Team'), title: ({ name }) => name };
    const app = await open({
      t: { route: showing('<p data-outlet></p>', parent), children: { ':n': showing('') } },
    });
    await app.visit('t/1', 't/2');
    expect(document.title).to.equal('Team');
  });
});

describeInModes('progress()', ({ open }) => {
  const bar = () => document.querySelector('.vagus-progress');

  it('shows a bar after 150 ms, through a redirect, until the page is shown', async () => {
    const [first, second] = [deferred(), deferred()];
    const routes = {
      a: page('A'),
      b: page('B', { fetch: ({ transition }) => first.then(() => transition.redirect('c')) }),
      c: page('C', { fetch: () => second }),
    };
    const { router } = await open({ routes, plugins: [progress()] });
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    router.visit('b');
    await clock.tickAsync(149);
    expect(bar()).to.be.null;
    await clock.tickAsync(1);
    first.resolve();
    await quiet();
    expect(bar()).not.to.be.null;
    second.resolve();
    await quiet();
    expect(bar()).to.be.null;
    router.visit('b');
    router.destroy();
    expect(clock.countTimers()).to.equal(0);
  });
});

describeInModes('viewTransitions()', ({ open }) => {
  function fakeViewTransitions({ reducedMotion }) {
    sinon.stub(window, 'matchMedia').returns({ matches: reducedMotion });
    afterSpec(() => delete document.startViewTransition);
    document.startViewTransition = (swap) => {
      log.push('old picture');
      const done = Promise.resolve()
        .then(swap)
        .then(() => log.push('new picture'));
      return {
        ready: Promise.reject(new Error('skipped')),
        finished: done,
        updateCallbackDone: done,
      };
    };
    const routes = { ...pages('a', 'b'), broken: page('BROKEN', { show: throws('boom') }) };
    return open({ routes, plugins: [viewTransitions()] });
  }

  it('wraps exit and show, but not for the first load or a query change, and ends also on an error', async () => {
    const app = await fakeViewTransitions({ reducedMotion: false });
    await app.visit('a?q', 'b');
    await quiet();
    expect(takeLog().join(', ')).to.equal(
      'A fetch, A show, A fetch, A exit, A show, B fetch, old picture, A exit, B show, new picture',
    );
    await app.visit('broken');
    await quiet();
    expect([log.at(-1), takeErrors()]).to.deep.equal(['new picture', ['boom']]);
  });

  it('honours reduced motion', async () => {
    const app = await fakeViewTransitions({ reducedMotion: true });
    await app.visit('b');
    expect(log).to.include('B show').and.not.include('old picture');
  });
});

describeInModes('logger()', ({ open }) => {
  it('logs cause, match, outcome and the time of each hook', async () => {
    const print = sinon.stub(console, 'log');
    const routes = {
      a: { name: 'home', route: page('A', { fetch: async () => {} }) },
      b: page('B', { fetch: deferred }),
    };
    const app = await open({ routes, statusRoutes: { 404: page('MISSING') }, plugins: [logger()] });
    app.router.visit('b');
    await quiet();
    await app.visit('nope');
    expect(print.args.map(([, line]) => line.replace(/[\d.]+ ms/g, 'N'))).to.deep.equal([
      'initial /a → home "a": completed (total N, fetch N, show N)',
      'push /b → "b": cancelled (total N, fetch unfinished)',
      'push /nope → no route: notfound (total N, fetch N, show N)',
    ]);
  });
});
