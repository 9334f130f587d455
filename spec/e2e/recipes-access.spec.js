// Runs the recipes for a 403 and a 401.
/* global Backbone, PostRoute, router, session, startWith, viewOf */
import { expect } from 'chai';
import { recipes } from './recipe-apps.js';
import { describeInBothModes } from './recipe-site.js';

function startPermissions({ pushState }) {
  window.forms = 0;
  window.FormView = viewOf('Edit').extend({ initialize: () => window.forms++ });
  startWith('A permission for each record', pushState);
}

function startSession({ pushState }) {
  window.session = new Backbone.Model();
  window.FormView = viewOf('Login');
  const GuardedRoute = PostRoute.extend({ preventNavigation: () => window.isDirty });
  startWith('A session that expires', pushState, () => ({ 'posts/:id': GuardedRoute }));
}

describeInBothModes('The short recipe for access', recipes, (site) => {
  const { act, arrivesAt, go, open, set, visit } = site;
  const answer = (answers) => Object.assign(site.api.answers, answers);
  const signIn = () => act(() => void session.trigger('login'));

  beforeEach(() =>
    answer({
      '/api/posts/1': { title: 'Mine', canEdit: true },
      '/api/posts/2': { title: 'Theirs', canEdit: false },
    }),
  );

  it('checks the permission of each record, on any way there', async () => {
    await open('posts/2/edit', startPermissions);
    await arrivesAt('posts/2/edit', 'Error 403');
    await visit('posts/2');
    await arrivesAt('posts/2', 'Theirs', 'Overview');
    await go(-1);
    await arrivesAt('posts/2/edit', 'Error 403');

    // The record that may be edited answers only after the user has asked for the other.
    const held = site.api.hold('/api/posts/1');
    await visit('posts/1/edit');
    const late = await held;
    await visit('posts/2/edit?again');
    late.send();
    await arrivesAt('posts/2/edit?again', 'Error 403');
    expect(await act(() => window.forms)).to.equal(0);

    await visit('posts/1/edit');
    await arrivesAt('posts/1/edit', 'Mine', 'Edit');
    answer({ '/api/posts/1': { title: 'Mine', canEdit: false } });
    await act(() => router.refresh().then(() => {}));
    await arrivesAt('posts/1/edit', 'Error 403');

    answer({ '/api/posts/1': 403 });
    await visit('posts/1');
    await arrivesAt('posts/1', 'Error 403');
  });

  it('returns from the login of an expired session, and leaves no entry of it', async () => {
    const POST = 'posts/2?q=a%26b#part%202';
    const LOGIN = `login?next=${encodeURIComponent(POST)}`;
    await open('posts/1', startSession);
    await arrivesAt('posts/1', 'Mine');
    answer({ '/api/posts/2': 401 });
    await visit(POST);
    await arrivesAt(LOGIN, 'Login');
    await go(-1);
    await arrivesAt('posts/1', 'Mine');
    await go(1);
    await arrivesAt(LOGIN, 'Login');
    answer({ '/api/posts/2': { title: 'Theirs' } });
    await signIn();
    await arrivesAt(POST, 'Theirs');
    await go(-1);
    await arrivesAt('posts/1', 'Mine');

    // The 401 of a page that was left leads nowhere.
    const held = site.api.hold('/api/posts/2');
    await go(1);
    const late = await held;
    await visit('help');
    late.send(401);
    await arrivesAt('help', 'Help');

    await visit({ name: 'login', query: { next: 'no/such/page' } });
    await arrivesAt('login?next=no%2Fsuch%2Fpage', 'Login');
    await signIn();
    await arrivesAt('', 'Start');
  });

  it('leads to the login from a deep link, and by dispatch if the guard agrees', async () => {
    const dispatch = () => act(async () => (await router.dispatch(401)).status);
    answer({ '/api/posts/1': 401 });
    await open('posts/1', startSession);
    await arrivesAt('login?next=posts%2F1', 'Login');
    answer({ '/api/posts/1': { title: 'Mine' } });
    await signIn();
    await arrivesAt('posts/1', 'Mine');

    await set({ isDirty: true });
    expect(await dispatch()).to.equal('blocked');
    await arrivesAt('posts/1', 'Mine');
    await set({ isDirty: false });
    // Two saves may both get a 401.
    for (let count = 0; count < 2; count++) {
      await act(() => void session.trigger('expired'));
      await arrivesAt('login?next=posts%2F1', 'Login');
    }
    await signIn();
    await arrivesAt('posts/1', 'Mine');
  });
});
