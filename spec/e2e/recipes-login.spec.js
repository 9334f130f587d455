// Runs the recipe "A login by redirect" against a login service on loopback.
/* global Backbone, cook, router, vagus */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { recipes } from './recipe-apps.js';
import { describeInBothModes, HTML, originOf } from './recipe-site.js';

async function startLogin({ pushState, loginUrl }) {
  const page = (text) =>
    vagus.Route.extend({
      show: (data) => void (document.querySelector('main').innerHTML = `<h1>${text(data)}</h1>`),
    });
  Object.assign(window, {
    loginUrl,
    session: { isValid: async () => (await fetch('/api/session')).ok },
    HomeRoute: page(() => 'Home'),
    ErrorRoute: page(({ error }) => `Error ${error.status}`),
    PostRoute: page(
      ({ params, query, transition }) => `Post ${params.id}, ${query.q}, ${transition.hash}`,
    ),
  });
  await cook('A login by redirect');
  Backbone.history.start({ pushState });
}

describeInBothModes('The recipe for a login by redirect', recipes, (site) => {
  const { arrivesAt, click, go, open, until, visit } = site;
  const setSignedIn = (isSignedIn) => (site.api.answers['/api/session'] = isSignedIn ? 200 : 401);
  let service, serviceHits;

  before(async () => {
    // The login service. Both of its buttons lead back, but only one signs in.
    service = createServer(({ url, method }, response) => {
      const { pathname, searchParams } = new URL(url, originOf(service));
      if (pathname !== '/favicon.ico') serviceHits.push(pathname);
      if (method === 'GET') {
        const form = `<h1>Service</h1><form method="post"><button id="allow">Allow</button>
          <button id="deny" formaction="${url}&deny">Deny</button></form>`;
        return response.writeHead(200, HTML).end(form);
      }
      setSignedIn(!searchParams.has('deny'));
      response.writeHead(303, { location: searchParams.get('return') }).end();
    });
    await once(service.listen(0, '127.0.0.1'), 'listening');
  });
  after(() => service.close());
  beforeEach(() => {
    serviceHits = [];
    setSignedIn(false);
  });

  const openLogin = (fragment) =>
    open(fragment, startLogin, { loginUrl: `${originOf(service)}/login` });
  const arrivesAtService = () => until(() => document.getElementById('allow'));
  const HOME = '';

  it('returns from a login to what was asked for, and does not trap Back', async () => {
    const POST = 'posts/7?q=a%26b#part%202';
    await openLogin(HOME);
    await arrivesAt(HOME, 'Home');
    await visit(POST);
    await arrivesAtService();
    await go(-1);
    await arrivesAt(HOME, 'Home');
    await go(1);
    await arrivesAtService();
    await click('allow');
    await arrivesAt(POST, 'Post 7, a&b, part 2');
    await go(-1);
    await arrivesAtService();
    await go(-1);
    await arrivesAt(HOME, 'Home');
  });

  it('stops at a denied login, and follows no `next` that points outside the app', async () => {
    await openLogin('posts/7');
    await arrivesAtService();
    await click('deny');
    await arrivesAt('signed-in?next=posts%2F7', 'Error 401');

    const outside = `${originOf(service)}/outside`;
    const { host } = new URL(outside);
    setSignedIn(true);
    for (const next of [
      outside,
      `//${host}`,
      `/\\${host}`,
      'javascript:void 0',
      [outside, outside],
    ]) {
      await site.page.evaluate(() => router.visit('posts/1'));
      await visit({ name: 'signedIn', query: { next } });
      await arrivesAt(HOME, 'Home');
    }
    expect(serviceHits).to.deep.equal(['/login', '/login']);
  });
});
