// Runs the Sentry sample of docs/integrations.md against the real library.
/* global Backbone, cook, libraries, router, vagus */
import { expect } from 'chai';
import { integrations } from './recipe-apps.js';
import { describeInBothModes } from './recipe-site.js';

async function startSentry({ pushState }) {
  const { Route, Router, shell } = vagus;
  const fail = (message) => () => {
    throw Object.assign(new Error(message), { status: message === 'handled' ? 500 : undefined });
  };
  window.sent = [];
  window.sentryOptions = {
    dsn: `http://key@${location.host}/1`,
    tracesSampleRate: 1,
    transport: () => ({
      send: async ([, items]) => (window.sent.push(...JSON.parse(JSON.stringify(items))), {}),
      flush: async () => true,
    }),
  };
  window.router = new Router({
    routes: {
      'posts/:id': Route,
      'articles/:id': { redirect: ({ params }) => `posts/${params.id}` },
      'teams/:id': { route: Route, children: { 'members/:name': Route } },
      'broken/:id': Route.extend({ fetch: fail('fetch') }),
      'down/:id': Route.extend({ fetch: fail('handled') }),
      form: Route.extend({ preventNavigation: fail('guard') }),
      bails: Route.extend({
        fetch() {
          this.bail();
        },
      }),
    },
    statusRoutes: { 404: Route, 500: Route },
    plugins: [shell()],
  });
  new Backbone.Router({
    routes: { 'users/:id(/*rest)': () => {}, 'old-report/:id': fail('plain') },
  });
  await cook('Sentry');
  const loaded = new Promise((resolve) =>
    router.on('transition:end', ({ status }) => status === 'completed' && resolve()),
  );
  Backbone.history.start({ pushState });
  await loaded;
  window.started = true;
}

describeInBothModes('The recipe for Sentry', integrations, (site) => {
  const { open, until } = site;

  it('gives Sentry spans and errors by pattern', async () => {
    await open('articles/1', startSentry);
    await until(() => window.started);
    const sent = await site.page.evaluate(async () => {
      const Sentry = await libraries.sentry();
      await router.visit('teams/1/members/ada?tab=2');
      await router.visit('bails');
      Sentry.captureException(new Error('later'));
      const pages = 'articles/2 users/7/a/b broken/1 down/1 old-report/1 nowhere form posts/3';
      for (const fragment of pages.split(' ')) await router.visit(fragment);
      Sentry.getRootSpan(Sentry.getActiveSpan()).end();
      await Sentry.flush();
      return window.sent;
    });
    const ofType = (type) => sent.filter(([it]) => it.type === type).map(([, body]) => body);
    const spans = ofType('span')
      .flatMap(({ items }) => items)
      .sort((a, b) => a.start_timestamp - b.start_timestamp);
    const read = (span, key) => span.attributes[key]?.value;
    const roots = spans.filter((it) => /^(pageload|navigation)$/.test(read(it, 'sentry.op')));

    expect(roots.map((it) => `${read(it, 'sentry.op')} ${it.name}`)).to.deep.equal([
      'pageload /posts/:id',
      'navigation /teams/:id/members/:name',
      'navigation /bails',
      'navigation /posts/:id',
      'navigation /users/:param(/*splat)',
      'navigation /broken/:id',
      'navigation /down/:id',
      'navigation /old-report/:param',
      'navigation (not found)',
      'navigation /form',
    ]);
    for (const it of roots) expect(read(it, 'sentry.segment.name.source')).to.equal('route');
    const steps = spans.filter(
      (it) => it.parent_span_id === roots[3].span_id && read(it, 'sentry.op') === 'router',
    );
    expect(steps.map((it) => `${it.name} ${read(it, 'outcome')}`)).to.have.members([
      '/articles/:id redirected',
      '/posts/:id completed',
    ]);
    expect(
      ofType('event').map((it) => `${it.exception.values[0].value} ${it.transaction}`),
    ).to.have.members([
      'later /teams/:id/members/:name',
      'fetch /broken/:id',
      'handled /down/:id',
      'plain /old-report/:param',
      'guard /form',
    ]);
  });
});
