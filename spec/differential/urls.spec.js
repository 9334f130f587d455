// URLs and patterns at the edges.
/* global Backbone */
import { compare } from './compare.js';

describe('Beside Backbone, we read', () => {
  compare('optional parts, splats and params within a segment', {
    run: async ({ make, start, go }) => {
      make({ routes: { 'd(/:x)(/:y)': 'a', 'f/*path/end': 'b', 'n/:a-:b.json': 'p' } });
      await start();
      await go('d', 'd/1/2?q', 'f/x/y/end', 'n/1-2-3.json');
    },
    stock: 'a(null,null,null); a("1","2","q"); b("x/y",null); p("1-2","3",null)',
  });

  compare('escapes in a param', {
    run: async ({ make, start, go, travel }) => {
      make();
      await start();
      await go('p/a%2Fb', 'p/100%25', 'p/a+b');
      await travel(-1);
    },
    stock: 'home(null); p("a/b",null); p("100%",null); p("a+b",null); p("100%",null)',
  });

  compare('a root', {
    root: '/app/',
    at: 'a',
    run: async ({ make, start, go, travel }) => {
      make();
      await start({ root: 'app' });
      await go('', '?x=1', 'b');
      await travel(-2);
    },
    stock: 'a(null); home(null); home("x=1"); b(null); home(null)',
  });

  compare('a root with trailingSlash', {
    root: '/app/',
    at: 'a',
    run: async ({ make, start, go }) => {
      make();
      await start({ root: '/app/', trailingSlash: true });
      await go('');
    },
    stock: 'a(null); home(null)',
  });

  compare('an old hash URL', {
    url: '/#p/1?x=1',
    run: async ({ make, start }) => {
      make();
      await start();
    },
    stock: 'p("1","x=1")',
  });

  compare('a load of //posts', {
    url: '//posts',
    modes: ['pushState'],
    run: async ({ make, start }) => {
      make({ routes: { posts: 'a' } });
      await start();
    },
    stock: 'a(null)',
  });

  compare('the pattern h/?', {
    run: async ({ make, start, go }) => {
      make({ routes: { 'h/?': 'a' } });
      await start();
      await go('h/?');
    },
    stock: 'a(null)',
  });

  compare('an escape in the query of a load', {
    at: 'a?q=a%20b',
    run: async ({ make, start }) => {
      make();
      await start();
    },
    stock: { hash: 'a("q=a%20b")', pushState: 'a("q=a b")' },
    differs: { pushState: ['rawQuery', 'a("q=a%20b")'] },
  });

  compare('a path that only begins like the root', {
    url: '/application/x',
    modes: ['pushState'],
    run: async ({ make, start, log }) => {
      make({ routes: { '*all': 'a' } });
      log(await start({ root: '/app/' }));
    },
    stock: 'a("lication/x",null); true',
    differs: ['besideRoot', 'false'],
  });

  compare('a stray %', {
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('p/100%');
    },
    stock: 'home(null); threw URIError',
    differs: ['strayPercent', 'home(null); p("100%",null)'],
  });

  compare('a non-ASCII param', {
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('p/é');
    },
    stock: { hash: 'home(null); p("é",null); p("é",null)', pushState: 'home(null); p("é",null)' },
    differs: { hash: ['escapedHash', 'home(null); p("é",null)'] },
  });

  compare('an escaped space', {
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('p/a%20b');
    },
    stock: 'home(null); p("a b",null)',
  });

  compare('a space', {
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('p/a b');
    },
    stock: {
      hash: 'home(null); p("a b",null); p("a b",null)',
      pushState: 'home(null); p("a b",null)',
    },
    differs: { hash: ['escapedHash', 'home(null); p("a b",null)'] },
  });

  compare('an anchor in a load', {
    at: 'p/1#intro',
    run: async ({ make, start }) => {
      make();
      await start();
    },
    stock: { hash: 'p("1#intro",null)', pushState: 'p("1",null)' },
    differs: { hash: ['anchor', 'p("1",null)'] },
  });

  compare('an anchor given to navigate', {
    run: async ({ make, start, go, log }) => {
      make();
      await start();
      await go('a#x');
      log(location.hash, Backbone.history.fragment);
    },
    stock: { hash: 'home(null); a(null); #a a', pushState: 'home(null); a(null); #x a' },
    differs: { hash: ['anchorKept', 'home(null); a(null); #a#x a#x'] },
  });

  compare('a change of anchor alone', {
    at: 'a',
    run: async ({ make, start, go, log }) => {
      make();
      await start();
      await go('a#x');
      log(history.length, location.href.endsWith('#x'));
    },
    stock: 'a(null); 1 false',
    differs: ['anchorKept', 'a(null); 2 true'],
  });

  compare('a pattern with a leading slash', {
    at: 'a',
    run: async ({ make, start }) => {
      make({ routes: { '/a': 'a', '*all': 'b' } });
      await start();
    },
    stock: 'b("a",null)',
    differs: ['leadingSlash', 'a(null)'],
  });

  compare('another letter case, and a trailing slash', {
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('A', 'b/');
    },
    stock: 'home(null)',
    differs: ['secondTry', 'home(null); a(null); b(null)'],
  });

  compare('a bare *', {
    at: 'x',
    run: async ({ make, start, act }) => {
      await act(() => void make({ routes: { '*': 'a' } }));
      await start();
    },
    stock: 'threw SyntaxError',
    differs: ['ownSyntax', 'a("x",null)'],
  });

  compare('a query in a pattern, among other keys', {
    at: 's?q=1&r=2',
    run: async ({ make, start }) => {
      make({ routes: { 's?q=:q': 'a' } });
      await start();
    },
    stock: 'a("1&r=2",null)',
    differs: ['ownSyntax', 'a("1",null)'],
  });

  compare('a query in a pattern', {
    run: async ({ make, start, go }) => {
      make({ routes: { 's?q=:q': 'a' } });
      await start();
      await go('s?q=1');
    },
    stock: 'a("1",null)',
  });

  compare('a query and a splat in a pattern', {
    run: async ({ make, start, go }) => {
      make({ routes: { 's?*query': 'a' } });
      await start();
      await go('s?q=1&r=2');
    },
    stock: 'a("q=1&r=2",null)',
  });
});
