// Hooks that wait for a refresh, and refreshes that reach no view.
import Backbone from 'backbone';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import { describeInModes } from '../support/app.js';
import { takeErrors, takeWarnings, watchWarnings } from '../support/guard-rails.js';
import { living, openKeeping, takeLine } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

describeInModes('A hook that waits for a refresh', (mode) => {
  const fetch = async ({ query }) => {
    log.push(`q=${query.q}`);
    if (query.q === 'slow') await deferred();
    if (query.q === 'bad') throw 'planned';
  };
  const open = (members, options) =>
    openKeeping(mode, {
      routes: { a: living('A', { fetch, ...members }), b: living('B') },
      ...options,
    });

  const UPDATES = {
    "the route's": function () {
      return this.refresh();
    },
    "the router's, after a wait": async function () {
      await quiet();
      await this.router.refresh();
    },
  };
  for (const [title, update] of Object.entries(UPDATES)) {
    it(`fetches with the new query, for ${title}`, async () => {
      const app = await open({ update });
      expect((await app.router.setQuery({ q: 1 })).status).to.equal('completed');
      await quiet();
      expect(takeLine()).to.equal('A fetch, q=1, A refresh');
    });
  }

  const update = UPDATES["the route's"];

  it('is overtaken by the next query, and fails with its fetch', async () => {
    const app = await open({ update });
    const slow = app.router.setQuery({ q: 'slow' });
    await quiet();
    const outcomes = [
      await app.router.setQuery({ q: 2 }),
      await slow,
      await app.router.setQuery({ q: 'bad' }),
    ];
    expect(outcomes.map(({ status }) => status)).to.deep.equal([
      'completed',
      'cancelled',
      'failed',
    ]);
    expect([takeErrors(), log.filter((it) => it.startsWith('q'))]).to.eql([
      ['planned'],
      ['q=slow', 'q=2', 'q=bad'],
    ]);
  });

  it('fetches once for a kept page that comes back under another query', async () => {
    const app = await open({ update, keep: true });
    await app.visit('b');
    takeLine();
    await app.visit('a?q=1');
    await quiet();
    expect(takeLine()).to.equal('B exit, A resume, A fetch, q=1, A refresh');
  });

  it("may be a child's fetch, or a filter", async () => {
    const children = {
      x: living('X'),
      y: living('Y', {
        fetch() {
          return this.parent.refresh();
        },
      }),
      z: living('Z', {
        filters: [
          {
            before({ transition }) {
              return transition.cause === 'push' && this.parent.refresh();
            },
          },
        ],
      }),
    };
    const routes = { p: { route: living('P', {}, '<p data-outlet>'), children } };
    const app = await openKeeping(mode, { routes, at: 'p/x' });
    await app.visit('p/y');
    expect(takeLine()).to.equal('Y fetch, P fetch, P refresh, X exit, Y show');
    await app.visit('p/z');
    await quiet();
    expect(takeLine()).to.equal('Z fetch, Y exit, Z show, P fetch, P refresh');
  });

  it('is not held up by one that it does not wait for', async () => {
    let outcome;
    const app = await open({
      update() {
        outcome = this.refresh();
      },
    });
    await app.router.setQuery({ q: 1 });
    expect([(await outcome).status, takeLine()]).to.deep.equal([
      'completed',
      'A fetch, q=1, A refresh',
    ]);
  });
});

describeInModes('The devtools, of a refresh,', (mode) => {
  watchWarnings();

  async function warningsFor(fetch, listens) {
    const show = ({ post }) =>
      new Backbone.View({ model: post }).on(listens ? 'refresh' : 'other', () => {});
    const a = living('A', { fetch, show, initialize() {} });
    const app = await openKeeping(mode, { routes: { a }, plugins: [devtools()] });
    await app.router.refresh();
    return takeWarnings().join();
  }
  const anew = (data) => void (data.post = new Backbone.Model());

  it('warn if it has changed nothing that the view holds', async () => {
    expect(await warningsFor(anew)).to.contain('has changed nothing that its view holds');
  });

  it('are silent if the view listens', async () => {
    expect(await warningsFor(anew, true)).to.equal('');
  });

  it('are silent if the model is used again', async () => {
    const post = new Backbone.Model();
    expect(await warningsFor((data) => void (data.post = post))).to.equal('');
  });
});
