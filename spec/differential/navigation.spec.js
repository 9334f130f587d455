// How apps move from page to page.
/* global Backbone, _, $ */
import { compare } from './compare.js';

describe('As on Backbone, an app can', () => {
  compare('navigate with each option', {
    run: async ({ make, start, act, travel }) => {
      const router = make();
      await start();
      for (const options of [
        undefined,
        true,
        { replace: true },
        { trigger: true, replace: true },
      ]) {
        await act(() => router.navigate(`p/${_.uniqueId()}`, options));
      }
      await travel(-1);
      await travel(1);
    },
    stock: 'home(null); p("2",null); p("4",null); p("1",null); p("4",null)',
  });

  compare('read what Backbone.history.navigate returns', {
    run: async ({ make, start, act, log }) => {
      make();
      log(Backbone.history.navigate('a', true));
      await start();
      for (const it of ['a', 'a', 'nowhere']) {
        log(await act(() => Backbone.history.navigate(it, true)));
      }
    },
    stock: 'false; home(null); a(null); true; undefined; false',
    warns: ['history is not started'],
  });

  compare('spell a fragment in each way', {
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('#a', '/b', 'a  ', '', '?x=1', undefined);
    },
    stock: 'home(null); a(null); b(null); a(null); home(null); home("x=1"); home(null)',
  });

  compare('navigate to #/a', {
    modes: ['hash'],
    run: async ({ make, start, go, log }) => {
      make();
      await start();
      await go('#/a');
      log(location.hash);
    },
    stock: 'home(null); a(null); #/a',
    differs: ['oneSpelling', 'home(null); a(null); #a'],
  });

  compare('navigate to #/a, which Backbone takes for a host', {
    modes: ['pushState'],
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('#/a');
    },
    stock: 'home(null); threw SecurityError',
    differs: ['confined', 'home(null); a(null)'],
  });

  compare('set the hash in a handler', {
    modes: ['hash'],
    run: async ({ make, start, go, log }) => {
      make({
        a() {
          location.hash = 'b';
          log('a');
        },
      });
      await start();
      await go('a');
    },
    stock: 'home(null); a; b(null)',
  });

  compare('follow a link to a hash', {
    modes: ['hash'],
    run: async ({ make, start, act, travel }) => {
      make();
      await start();
      await act(() => $('<a href="#/p/1">').appendTo('body')[0].click());
      await travel(-1);
    },
    stock: 'home(null); p("1",null); home(null)',
  });

  compare('redirect in a handler', {
    run: async ({ make, start, go, log }) => {
      make({
        a() {
          this.navigate('b', { trigger: true });
          log('a');
        },
      });
      await start();
      await go('a');
    },
    stock: 'home(null); b(null); a',
  });

  compare('redirect from the first page, with replace', {
    run: async ({ make, start, log }) => {
      make({
        home() {
          this.navigate('b', { trigger: true, replace: true });
          log('home');
        },
      });
      await start();
    },
    stock: 'b(null); home',
  });

  compare('redirect in execute()', {
    run: async ({ make, start, go }) => {
      make({
        execute(callback, args, name) {
          if (name !== 'a') return callback(...args);
          this.navigate('b', true);
          return false;
        },
      });
      await start();
      await go('a');
    },
    stock: 'home(null); b(null)',
  });

  compare('redirect in a listener', {
    run: async ({ make, start, go }) => {
      const router = make();
      router.on('route:a', () => router.navigate('b', true));
      await start();
      await go('a');
    },
    stock: 'home(null); a(null); b(null)',
  });

  compare('correct the URL in a handler', {
    run: async ({ make, start, go, travel, log }) => {
      make({
        a() {
          this.navigate('p/1', { replace: true });
          log('a');
        },
      });
      await start();
      await go('a', 'p/1', 'b');
      await travel(-1);
    },
    stock: 'home(null); a; b(null); p("1",null)',
  });

  compare('run a page again by clearing the fragment', {
    at: 'a',
    run: async ({ make, start, go, log }) => {
      make();
      await start();
      for (const it of ['', null]) {
        Backbone.history.fragment = it;
        await go('a');
      }
      log(history.length);
    },
    stock: { hash: 'a(null); a(null); a(null); 1', pushState: 'a(null); a(null); a(null); 3' },
    differs: { pushState: ['noTwin', 'a(null); a(null); a(null); 1'] },
  });

  compare('run a page again with loadUrl', {
    at: 'a',
    run: async ({ make, start, act }) => {
      make();
      await start();
      await act(() => Backbone.history.loadUrl());
      await act(() => Backbone.history.loadUrl(Backbone.history.fragment));
    },
    stock: 'a(null); a(null); a(null)',
  });

  compare('run another page with loadUrl, and then go there', {
    at: 'a',
    run: async ({ make, start, go, act, travel }) => {
      make();
      await start();
      await act(() => Backbone.history.loadUrl('b'));
      await go('b', 'p/1');
      await travel(-1);
    },
    stock: 'a(null); b(null); p("1",null); a(null)',
  });

  compare('stop and start again', {
    run: async ({ make, start, go, travel }) => {
      make();
      await start();
      await go('a');
      Backbone.history.stop();
      await start();
      await start();
      await travel(-1);
    },
    stock: 'home(null); a(null); a(null); threw Error; home(null)',
  });

  compare('start silently, and navigate to where it is', {
    at: 'a',
    run: async ({ make, start, go }) => {
      make();
      await start({ silent: true });
      await go('a', 'b');
    },
    stock: 'b(null)',
  });

  compare('write the URL itself, and call checkUrl', {
    run: async ({ pushState, make, start, act, travel }) => {
      make();
      await start();
      history.pushState(null, '', pushState ? '/a' : '#a');
      await act(() => Backbone.history.checkUrl());
      await act(() => Backbone.history.checkUrl());
      await travel(-1);
    },
    stock: 'home(null); a(null); home(null)',
  });

  compare('hear of navigate() by hashchange', {
    modes: ['hash'],
    run: async ({ make, start, go, log }) => {
      make();
      await start();
      $(window).on('hashchange', () => log('hashchange'));
      await go('a');
    },
    stock: 'home(null); a(null); hashchange',
  });

  compare('style the target of the hash', {
    modes: ['hash'],
    run: async ({ make, start, go, log }) => {
      make();
      $('<p id="a">').appendTo('body');
      await start();
      await go('a');
      log(document.querySelector(':target')?.id);
    },
    stock: 'home(null); a(null); a',
  });

  compare('hear of navigate() by a patch of pushState', {
    modes: ['pushState'],
    run: async ({ make, start, go, patch, log }) => {
      make();
      await start();
      patch(history, 'pushState', (push, state, title, url) => {
        log('push', new URL(url, location).pathname);
        push(state, title, url);
      });
      await go('a');
    },
    stock: 'home(null); push /a; a(null)',
  });

  compare('read history.state', {
    run: async ({ make, start, go, log }) => {
      make();
      await start();
      await go('a');
      log(Object.keys(history.state ?? {}));
    },
    stock: 'home(null); a(null); []',
    differs: ['stamp', 'home(null); a(null); ["vagus"]'],
  });

  compare('navigate twice to a URL that has no route', {
    run: async ({ make, start, go, log }) => {
      make();
      Backbone.history.on('notfound', () => log('notfound'));
      await start();
      await go('x', 'x');
    },
    stock: 'home(null); notfound',
    differs: ['retry', 'home(null); notfound; notfound'],
  });

  compare('navigate twice to a page that execute() refuses', {
    run: async ({ make, start, go, log }) => {
      make({ execute: (_callback, _args, name) => (log('refused', name), false) });
      await start();
      await go('a', 'a');
    },
    stock: 'refused home; refused a',
  });

  compare('put the URL back when execute() refuses', {
    run: async ({ make, start, go }) => {
      make({
        execute(callback, args, name) {
          if (name !== 'b') return callback(...args);
          this.navigate('a', { replace: true });
          return false;
        },
      });
      await start();
      await go('a', 'b', 'a', 'p/1');
    },
    stock: 'home(null); a(null); p("1",null)',
  });

  compare('navigate twice in one task', {
    run: async ({ make, start, act, travel }) => {
      const router = make();
      await start();
      await act(() => router.navigate('a', true).navigate('b', true));
      await travel(-1);
    },
    stock: 'home(null); a(null); b(null); a(null)',
  });
});
