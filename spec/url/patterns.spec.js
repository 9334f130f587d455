import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import { track } from '../support/app.js';

const routerFor = (pattern, options) => track(new Router(options)).route(pattern, 'it', Route);

/** Pattern, then each fragment with its params, or `null` if it must not match. */
const CASES = [
  ['/a/:b', { 'a/1': { b: '1' }, '/a/1': { b: '1' }, a: null, 'a/1/2': null }],
  [
    'foo(/:bar(/:baz))',
    {
      foo: { bar: null, baz: null },
      'foo/a': { bar: 'a', baz: null },
      'foo/a/b': { bar: 'a', baz: 'b' },
    },
  ],
  ['shelf/:id/box/:id', { 'shelf/1/box/2': { id: '2' } }],
  ['list(/sort=:sort)(/)', { list: { sort: null }, 'list/sort=up/': { sort: 'up' } }],
  [
    'who(/*name)(/s=:tab)(/)',
    { 'who/a/b/s=c/': { name: 'a/b', tab: 'c' }, who: { name: null, tab: null } },
  ],
  ['(/)jobs(/)(:id)', { jobs: { id: null }, 'jobs/7': { id: '7' }, jobs7: { id: '7' } }],
  ['posts/:id?', { posts: { id: null }, 'posts/1': { id: '1' } }],
  [':lang?/about', { about: { lang: null }, 'de/about': { lang: 'de' } }],
  ['*', { '': { 0: null }, 'a/b': { 0: 'a/b' } }],
  ['**/*.css', { 'a/b/c.css': { 0: 'a/b', 1: 'c' }, 'c.css': { 0: null, 1: 'c' }, 'c.js': null }],
  ['a/*/c', { 'a/b/c': { 0: 'b' }, 'a/b/b/c': null }],
  ['docs/*(/edit)', { docs: { 0: null }, 'docs/': { 0: null }, 'docs/a/edit': { 0: 'a' } }],
  ['οδος/:id', { 'ΟΔΟΣ/1': { id: '1' } }],
  ['ışık', { IŞIK: {} }],
  ['posts?page=:page', { 'posts?x=1&page=2': { page: '2' }, posts: null }],
  [
    'posts?page?=:page&id*=:ids',
    { posts: { page: null, ids: [] }, 'posts?id=1&page=2&id=3': { page: '2', ids: ['1', '3'] } },
  ],
  ['posts#:section', { 'posts#a%2Fb': { section: 'a/b' }, posts: null }],
  ['search?*terms', { 'search?a=b': { terms: 'a=b' } }],
  ['(a)(b)(c)(d)(e)(f)(g)(h)/end', { 'ah/end': {}, 'ha/end': null }],
  [/^(?<year>\d{4})\/(?<slug>.+)$/g, { '2024/a%20b': { year: '2024', slug: 'a b' }, x: null }],
  [/^v(\d)(x)?$/, { v1: { 0: '1', 1: null } }],
  [/^caf%C3%A9$/, { 'caf%C3%A9': {} }],
];

describe('A pattern', () => {
  for (const [pattern, fragments] of CASES) {
    it(`such as ${pattern} gives its params`, () => {
      const router = routerFor(pattern);
      for (const [fragment, params] of Object.entries(fragments)) {
        expect(router.match(fragment)?.params ?? null, fragment).to.deep.equal(params);
      }
    });
  }

  it('gets a second try without case and trailing slash, unless strict', () => {
    expect(routerFor('posts/:id').match('POSTS/Ab/').params).to.deep.equal({ id: 'Ab' });
    expect(routerFor('posts/').match('posts')).not.to.be.null;
    expect(routerFor('posts', { strict: true }).match('Posts')).to.be.null;
  });

  it('that matches exactly wins over one that matches loosely', () => {
    const router = track(new Router({ routes: { posts: Route, '*all': Route } }));
    expect(router.match('Posts').pattern).to.equal('*all');
  });

  it('finishes on long near misses, and finds long matches', () => {
    expect(routerFor('*a/*b/*c/end').match('x/'.repeat(30_000))).to.be.null;
    expect(routerFor(':a-:b-:c(.:d)!').match('x-'.repeat(30_000))).to.be.null;
    expect(routerFor('*a/*b/end').match(`${'x/'.repeat(30_000)}end`).params.a).to.equal('x');
  });

  it('cannot be matched against what is not text', () => {
    expect(() => routerFor('a').match()).to.throw('needs a fragment');
  });

  it('with unbalanced parentheses throws', () => {
    for (const pattern of ['a(/b', 'a)']) {
      expect(() => routerFor(pattern)).to.throw(`"${pattern}" has unbalanced`);
    }
  });
});

describe('Building a URL', () => {
  const url = (pattern, params, rest) => routerFor(pattern).url({ name: 'it', params, ...rest });

  for (const [pattern, params, expected] of [
    ['a/:b/c', { b: '1/2' }, 'a/1%2F2/c'],
    ['a/:b/c', { b: 'x?y' }, 'a/x%3Fy/c'],
    ['a/:b/c', { b: 'x#y' }, 'a/x%23y/c'],
    ['foo(/:bar(/:baz))', { bar: '1' }, 'foo/1'],
    ['(/)jobs(/)(:id)', { id: '7' }, 'jobs/7'],
    ['list(/sort=:sort)(/)', {}, 'list'],
    ['files/*path', { path: 'a/b c' }, 'files/a/b%20c'],
    ['files/*path', { path: 'a/../b' }, 'files/%61%2F%2E%2E%2F%62'],
    [':a-:b', { a: '1', b: '2-3' }, '%31-%32%2D%33'],
    ['posts?page=:page&id*=:ids&q?=:q', { page: '2', ids: ['1', '2'] }, 'posts?page=2&id=1&id=2'],
    ['posts#:section', { section: 'a b' }, 'posts#a%20b'],
  ]) {
    it(`gives ${expected} for ${pattern}, which matches back`, () => {
      expect(url(pattern, params)).to.equal(expected);
      expect(routerFor(pattern).match(expected).params).to.deep.include(params);
    });
  }

  it('adds the query and the anchor', () => {
    const query = { n: 1, list: ['a', 'b'], bare: null, gone: undefined };
    expect(url('p/:id', { id: 0 }, { query, hash: 'a b' })).to.equal(
      'p/0?n=1&list=a&list=b&bare#a%20b',
    );
    expect(url('', {}, { hash: 'top' })).to.equal('/#top');
  });

  it('escapes a value that would lead to another route', () => {
    const router = track(
      new Router({ routes: { 'p/new': Route, 'p/:id': { name: 'it', route: Route } } }),
    );
    expect(router.match(router.url({ name: 'it', params: { id: 'new' } })).params).to.deep.equal({
      id: 'new',
    });
  });

  it('throws at once, naming what is wrong', () => {
    expect(() => routerFor('a').visit({ name: 'nope' })).to.throw('No route is named "nope"');
    expect(() => url('p/:id')).to.throw('Route "it" needs the param "id"');
    expect(() => url('p/*rest')).to.throw('needs the param "rest"');
    expect(() => url('p?n=:n')).to.throw('needs the param "n"');
    expect(() => url(/x/)).to.throw('is a RegExp');
    expect(() => url('p/:id', { id: '..' })).to.throw('has no URL for the params');
    expect(() => url('p/:id', { id: '\ud800' })).to.throw('A URL cannot carry');
    expect(() => url('p/:id', { id: {} })).to.throw('A URL cannot carry');
  });
});
