// An escaped letter, digit or harmless sign is that character, unless building has put it there.
import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes, track } from '../support/app.js';
import { page, pages, shown } from '../support/pages.js';

describeInModes('A needless escape', (mode) => {
  it('does not keep a literal from matching', async () => {
    const app = await mode.open({ routes: pages('~me', '*rest') }, '%7Eme');
    app.expectState('[%7Eme]', '~ME');
    expect([shown.data.uriFragment, app.router.location.uriFragment]).to.eql(['~me', '~me']);
  });

  for (const path of [
    'files/%70rivate/a',
    'FILES/%70rivate/a',
    'files/%70%72%69%76%61%74%65%2F%61',
  ]) {
    it(`does not hide ${path} from a filter`, async () => {
      const before = ({ uriFragment, transition }) =>
        /^files\/private(\/|%2F)/.test(uriFragment) && transition.redirect('login');
      const routes = pages('a', 'login', 'files/*path');
      const app = await mode.open({ routes, filters: [{ before }] });
      await app.visit(path);
      app.expectState('a [login]', 'LOGIN');
    });
  }

  it('stays where it tells a value from another route', async () => {
    const routes = { ...pages('posts/new'), 'posts/:id': { name: 'post', route: page('POST') } };
    const app = await mode.open({ routes }, 'posts/new');
    await app.visit({ name: 'post', params: { id: 'new' } });
    app.expectState('posts/new [posts/%6E%65%77]', 'POST');
    await app.visit('posts/%6Eew');
    expect(shown.page).to.equal('POSTS/NEW');
  });
});

describe('A needless escape', () => {
  const match = (pattern, path) => track(new Router({ routes: { [pattern]: Route } })).match(path);

  it('may be part of a pattern', () => {
    expect(match('%7Eme/:id', '%7Eme/7').params).to.eql({ id: '7' });
  });

  it('makes no new escape with a stray %', () => {
    expect(match(':id', '%2%35-%%34%31').params).to.eql({ id: '%25-%41' });
  });

  it('is safe beside half a surrogate pair', () => {
    expect(match(':id', '%61\ud800').params).to.eql({ id: 'a\ud800' });
  });
});
