// Runs the recipes for data that comes after the page is shown.
/* global FeedRoute, InboxRoute, PostRoute, PostView, router, Router, startWith, viewOf */
import { expect } from 'chai';
import { recipes } from './recipe-apps.js';
import { describeInBothModes } from './recipe-site.js';

const rows = (...ids) => ids.map((id) => ({ id }));

function startLists({ pushState, heading }) {
  // A fake clock for intervals alone, as jQuery and Playwright need the real timeouts.
  window.intervals = new Map();
  let lastId = 0;
  window.setInterval = (tick, delay) => (window.intervals.set(++lastId, { tick, delay }), lastId);
  window.clearInterval = (id) => window.intervals.delete(id);

  window.socketUrl = `ws://${location.host}/socket`;
  window.ListView = viewOf(
    ({ collection }) => `Rows ${collection.pluck('id')}`,
    '<button id="more">More</button><div style="height: 5000px"></div>',
  ).extend({ triggers: { 'click #more': 'more' } });
  window.router = new Router();
  startWith(heading, pushState, () => ({
    list: heading.includes('Poll') ? InboxRoute : FeedRoute,
  }));
}

function startSlowPart({ pushState }) {
  window.drawn = [];
  Object.assign(PostView.prototype, {
    showComments(comments) {
      window.drawn.push(`${comments}`);
      this.$el.append(`<h1>${comments}</h1>`);
    },
    showCommentsError() {
      this.showComments('No comments');
    },
  });
  window.router = new Router();
  startWith('A slow part of a page', pushState, () => ({ 'posts/:id': PostRoute }));
}

describeInBothModes('The short recipe for late data', recipes, (site) => {
  const { act, arrivesAt, click, go, open, until, visit } = site;
  const answer = (answers) => Object.assign(site.api.answers, answers);

  it('polls by timer and by socket, in order, and only while the page is there', async () => {
    const tick = () => act(() => window.intervals.forEach((it) => void it.tick()));
    const delays = () => act(() => [...window.intervals.values()].map((it) => it.delay));
    let onConnect;
    const connected = new Promise((resolve) => (onConnect = resolve));
    await site.page.routeWebSocket('**/socket', onConnect);
    answer({ '/api/posts': rows(1) });
    await open('list', startLists, { heading: 'Polling and sockets' });
    await arrivesAt('list', 'Rows 1');
    const socket = await connected;
    expect(await delays()).to.deep.equal([30_000]);

    // The timer's poll waits for the slow one of the socket.
    const held = site.api.hold('/api/posts');
    socket.send('changed');
    const slow = await held;
    answer({ '/api/posts': rows(1, 2, 3) });
    await tick();
    slow.send(rows(1, 2));
    await until(() => window.outcomes.length === 3);
    await arrivesAt('list', 'Rows 1,2,3');

    answer({ '/api/posts': 500 });
    await tick();
    await until(() => window.outcomes.at(-1) === 'failed');
    await arrivesAt('list', 'Rows 1,2,3');

    const closed = new Promise((done) => socket.onClose(done));
    await visit('help');
    await arrivesAt('help', 'Help');
    await closed;
    expect(await delays()).to.deep.equal([]);
    answer({ '/api/posts': rows(4) });
    await go(-1);
    await arrivesAt('list', 'Rows 4');
    expect(await delays()).to.deep.equal([30_000]);
  });

  it('shows a page before its slow part, whichever answers first', async () => {
    answer({
      '/api/posts/1': { title: 'One' },
      '/api/posts/2': { title: 'Two' },
      '/api/posts/2/comments': ['Second'],
    });
    let held = site.api.hold('/api/posts/1/comments');
    await open('posts/1', startSlowPart);
    await arrivesAt('posts/1', 'One');
    const left = await held;

    held = site.api.hold('/api/posts/2');
    await visit('posts/2');
    const post = await held;
    await until(() => performance.getEntries().some((it) => it.name.endsWith('2/comments')));
    post.send();
    await arrivesAt('posts/2', 'Two', 'Second');
    await left.closed;
    expect(await act(() => window.drawn)).to.deep.equal(['Second']);

    held = site.api.hold('/api/posts/1/comments');
    await go(-1);
    await arrivesAt('posts/1', 'One');
    (await held).send(500);
    await arrivesAt('posts/1', 'One', 'No comments');
    await go(1);
    await arrivesAt('posts/2', 'Two', 'Second');
  });

  it('brings an endless list back with its rows and its scroll position', async () => {
    answer({ '/api/posts': rows(1, 2), '/api/posts?after=4': rows(5) });
    await open('list', startLists, { heading: 'An endless list' });
    await arrivesAt('list', 'Rows 1,2');
    let held = site.api.hold('/api/posts?after=2');
    await click('more');
    await click('more');
    (await held).send(rows(3, 4));
    await arrivesAt('list', 'Rows 1,2,3,4');

    // The next rows come while the list is hidden.
    held = site.api.hold('/api/posts?after=4');
    await click('more');
    await act(() => scrollTo(0, 3000));
    await visit('help');
    await arrivesAt('help', 'Help');
    (await held).send();
    await go(-1);
    await arrivesAt('list', 'Rows 1,2,3,4,5');
    await until(() => scrollY === 3000);
    expect(site.api.requests).to.deep.equal(
      ['', '?after=2', '?after=4'].map((query) => `/api/posts${query}`),
    );

    // After a refresh, rows that were on their way would leave a gap.
    held = site.api.hold('/api/posts?after=5');
    await click('more');
    const stale = await held;
    await act(() => router.refresh().then(() => {}));
    await stale.closed;
    await arrivesAt('list', 'Rows 1,2');
  });
});
