import Backbone from 'backbone';
import { Route, Router } from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { seeded } from '../support/seeded.js';

const joined = (piece, maxLength) =>
  fc.array(piece, { maxLength }).map((pieces) => pieces.join(''));

// A small alphabet, so that patterns overlap and most fragments come near to several.
const literal = fc.constantFrom('a', 'b', 'A', '/', '/', '/a', '/b', '-', '.', '=');
const name = fc.constantFrom(':x', ':y', '/:x', '/:z', '*s', '/*t');
const piece = fc.oneof(literal, name);
const optional = fc.oneof(
  fc.constant('(/)'),
  joined(piece, 3).map((inside) => `(${inside})`),
);
// A leading slash is one of the deliberate differences.
const pattern = joined(fc.oneof(piece, piece, optional), 5).filter((it) => it[0] !== '/');
const regExp = fc.constantFrom(/^a\/(\w+)$/, /b(.)(a)?/, /^(a|b)+\/(.*?)(?:\?(.*))?$/);

const text = joined(fc.oneof(literal, fc.constantFrom('1', '%2F', '%20', 'é', '+')), 3);
const query = fc.constantFrom('', '', '?q=1', '?a/b=%26');

/** A fragment made by filling a pattern in at random, which may or may not fit it. */
function fill(source, fillers) {
  let used = 0;
  const nextFiller = () => fillers[used++ % fillers.length];
  return String(source instanceof RegExp ? ':x' : source)
    .replace(/\((.*?)\)/g, (_, inside) => (nextFiller().length % 2 ? inside : ''))
    .replace(/[:*]\w+/g, nextFiller);
}

/** Adds the routes to two routers of these classes, and returns which handler each fragment runs. */
function handlersRun(classes, table, fragments) {
  Backbone.history = new Backbone.History();
  const routers = classes.map((Class) => new Class({ strict: true }));
  let call;
  table.forEach(([source, owner], index) => {
    routers[owner].route(source, `route${index}`, (...args) => (call = [index, ...args]));
  });
  const memory = startMemoryHistory({ silent: true });
  try {
    return fragments.map((fragment) => {
      call = null;
      try {
        Backbone.history.loadUrl(fragment);
      } catch (error) {
        return error.name;
      }
      return call;
    });
  } finally {
    memory.stop();
    for (const router of routers) router.destroy?.();
  }
}

describe('On random tables', function () {
  this.timeout(0);

  it('the route and its values are those of a stock Backbone.Router', () => {
    const table = fc.array(
      fc.tuple(fc.oneof({ arbitrary: pattern, weight: 9 }, regExp), fc.nat(2)),
      { minLength: 1, maxLength: 8 },
    );
    const counts = { all: 0, matched: 0 };
    const property = fc.property(
      table,
      fc.array(text, { minLength: 3 }),
      query,
      (routes, fillers, search) => {
        const fragments = routes.map(
          ([source]) => fill(source, fillers).replace(/^\/+/, '') + search,
        );
        const stock = handlersRun(Array(3).fill(Backbone.Router), routes, fragments);
        const ours = handlersRun([Router, Backbone.Router, Router], routes, fragments);
        // Backbone throws where two params split an escape between them.
        stock.forEach(
          (call, index) => call === 'URIError' || expect(ours[index]).to.deep.equal(call),
        );
        counts.all += stock.length;
        counts.matched += stock.filter(Boolean).length;
      },
    );
    fc.assert(property, seeded(3000));
    expect(counts.matched / counts.all, 'the share of fragments that match').to.be.within(
      0.5,
      0.99,
    );
  });

  it('match(url(target)) gives the target back', () => {
    const any = fc.oneof(text, fc.string({ unit: 'binary' }), fc.string());
    const value = any.filter((it) => !/^\.{0,2}$/.test(it));
    const sources = [
      'p/:a/:b',
      'p(/:a)(/:b)(/)',
      'p/:a-:b',
      'p/*a/x/*b',
      'p/:a.*b',
      'p?a=:a&b?=:b',
      'p/:a#:b',
    ];
    const queries = fc.dictionary(
      any.map((key) => `k${key}`),
      any,
      { noNullPrototype: true },
    );
    const property = fc.property(
      fc.constantFrom(...sources),
      value,
      value,
      queries,
      any,
      (source, a, b, query, hash) => {
        const router = new Router({ routes: { [source]: { name: 'it', route: Route } } });
        const target = {
          name: 'it',
          params: { a, b },
          query,
          hash: source.includes('#') ? b : hash,
        };
        const match = router.match(router.url(target));
        router.destroy();
        expect(match).to.deep.include({ name: 'it', params: { a, b }, hash: target.hash });
        expect(match.query).to.deep.equal(source.includes('?') ? { ...query, a, b } : query);
      },
    );
    fc.assert(property, seeded(3000));
  });
});
