// Other spellings of a URL, and stand-ins for the address bar.
/* global Backbone */
import { compare } from './compare.js';

describe('As on Backbone, an app may', () => {
  for (const replace of [true, false]) {
    compare(`run #/a again by ${replace ? 'replacing it' : 'going there'}`, {
      modes: ['hash'],
      at: '/a',
      input: replace,
      run: async ({ make, start, act }, replace) => {
        make();
        await start();
        await act(() => Backbone.history.navigate('#/a', { trigger: true, replace }));
        await act(() => Backbone.history.navigate('a', { trigger: true, replace }));
      },
      stock: 'a(null); a(null)',
    });
  }

  for (const fragment of ['#/a', '//a']) {
    const notes = 'home(null); called; a(null); p("1",null); home(null)';
    compare(`run ${fragment} once without trigger, when the caller has finished`, {
      modes: ['hash'],
      input: JSON.stringify(fragment),
      run: async ({ make, start, act, travel, log }, fragment) => {
        const router = make();
        await start();
        await act(() => (router.navigate(fragment), log('called')));
        await act(() => router.navigate(fragment));
        await act(() => Backbone.history.navigate('#/p/1', { replace: true }));
        await travel(-1);
      },
      stock: notes,
      differs: ['oneSpelling', notes],
    });
  }

  compare('restart history on a stand-in location that never changes', {
    run: async ({ make, start, go }) => {
      const location = { href: 'http://localhost/', pathname: '/', hash: '', replace() {} };
      Object.assign(Backbone.history, { location });
      make();
      for (let round = 0; round < 2; round++) {
        await start({ silent: true });
        await go('p/1');
        Backbone.history.stop();
      }
    },
    stock: 'p("1",null); p("1",null)',
  });

  for (const [at, pattern] of [
    ['%7Eme', '~me'],
    ['a%2db%5Fc%2E%31', 'a-b_c.1'],
    ['%61dmin/7', 'admin/:id'],
    ['wow%21%5B1%5D', 'wow![1]'],
  ]) {
    compare(`be loaded at ${at}, with the pattern ${pattern}`, {
      modes: ['pushState'],
      at,
      input: JSON.stringify(pattern),
      run: async ({ make, start, go, travel, log }, pattern) => {
        make({ routes: { [pattern]: () => log('it'), '*rest': () => log('other') } });
        await start();
        await go('b');
        await travel(-1);
      },
      stock: 'it; other; it',
    });
  }
});
