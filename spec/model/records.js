import { Server } from './server.js';

export const TABS = [
  'r/1/post/1',
  'r/1/post/2',
  'r/1/post/3',
  'r/2/post/1',
  'r/1/waits',
  'r/2/waits',
  'r/1/checks',
  'r/2/checks',
  'r/1/mends',
  'r/1/rows?q=1',
  'r/1/rows?q=2',
  'r/2',
];

/** What each level of a record's page has to show at a URL. */
function dueAt(url) {
  const [, id, tab, post, q] = /^r\/(\d)\/?(\w+)?\/?(\d)?(?:.*q=(\d))?/.exec(url) ?? [];
  const record = `record ${id}`;
  const ofTab = { post: `post ${post}`, rows: `rows ${q}`, mends: 'tab' }[tab] ?? record;
  return tab ? [record, ofTab] : [record];
}

/** A record and its tabs, which fetch as apps do, and the watch on the data that they show. */
export class Records {
  #world;

  constructor(world, later) {
    this.#world = world;
    this.server = new Server(world, later);
  }

  routes(Page, List, later) {
    const { server } = this;
    const world = this.#world;
    const showing = (Base, key, members) =>
      Base.extend({
        show(data) {
          this.on('refresh', ({ uriFragment }) => {
            this.content = this.routeData[key];
            this.shows = uriFragment;
          });
          this.content = data[key];
          world.users.noteShown(this.content);
          return Page.prototype.show.call(this, data);
        },
        ...members,
      });
    async function readRecord(data) {
      await this.parent.ready;
      data.tab = this.parent.routeData.record;
    }

    const Record = showing(List, 'record', {
      preload: true,
      fetch(data) {
        const request = server.get(`record ${data.params.id}`);
        const attached = request.then((record) => (data.record = record));
        // One record's request can be aborted. The other's answers however late it is.
        return data.params.id === '1'
          ? attached
          : Object.assign(attached, { abort: request.abort });
      },
    });
    const Post = showing(Page, 'post', {
      preload: true,
      async fetch(data) {
        const post = await server.get(`post ${data.params.post}`);
        data.post = this.routeData.post ?? post;
      },
    });
    const Rows = showing(Page, 'rows', {
      async fetch(data) {
        data.rows = await server.get(`rows ${data.query.q}`);
      },
      async update({ uriFragment }) {
        const { status } = await this.refresh();
        if (status === 'completed') world.put((this.shows = uriFragment));
      },
    });
    const Mends = showing(Page, 'tab', {
      fetch: async (data) => (data.tab = await server.get('tab')),
      error(error, { uriFragment }) {
        // Without outlets there is no view, and a hook that takes the error would leave the old page.
        if (world.failures.isWatched && !world.hasViews) throw error;
        world.failed = uriFragment;
        return globalThis.document?.createElement('p');
      },
    });
    const children = {
      'post/:post': Post,
      waits: showing(Page, 'tab', { preload: true, fetch: readRecord }),
      checks: showing(Page, 'tab', { filters: [{ before: readRecord }] }),
      mends: Mends,
      rows: Rows,
      more: { children: () => later().then(() => ({ rows: Rows })) },
    };
    return { 'r/:id': { route: Record, children } };
  }

  /** The routes on screen show the data of the URL that each stands for. */
  check(onScreen) {
    onScreen.forEach(({ content, shows }, depth) => {
      if (!shows?.startsWith('r/') || !('content' in onScreen[depth])) return;
      const due = dueAt(shows)[depth];
      if (content?.what !== due) this.#world.broken.data.push(`${content?.what} for ${due}`);
    });
  }
}
