// The index may only narrow the search: it must never hide a route that the matcher would accept.
import { isDeepStrictEqual } from 'node:util';
import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import { rowsToPlay } from '../support/thorough.js';

/** A pattern that starts with this many optional parts is tried on every URL. */
const UNINDEXED = '(~)'.repeat(20);

/** Every string of one to `length` pieces. */
function combine(pieces, length) {
  if (length === 1) return pieces;
  const shorter = combine(pieces, length - 1);
  return [...pieces, ...shorter.flatMap((start) => pieces.map((piece) => start + piece))];
}

/** Expects the same answers with the index and without. Returns how many were matches. */
function compare(patterns, fragments) {
  let matched = 0;
  for (const pattern of patterns) {
    const routers = [pattern, UNINDEXED + pattern].map(
      (source) => new Router({ routes: { [source]: Route } }),
    );
    for (const fragment of fragments) {
      const [actual, expected] = routers.map((router) => router.match(fragment)?.params);
      // Chai would take a third of the time.
      if (!isDeepStrictEqual(actual, expected)) {
        expect(actual, `"${fragment}" for "${pattern}"`).to.deep.equal(expected);
      }
      if (expected) matched++;
    }
    for (const router of routers) router.destroy();
  }
  return matched;
}

describe('The index', () => {
  it('hides no match of any short pattern', () => {
    const pieces = ['a', '/', '/:id', '/*', '*', '(/)', '(/a)', '(.a)'];
    const patterns = combine(pieces, 4).filter((pattern) => !pattern.startsWith('/'));
    const fragments = ['', 'a.a', 'a/.a', 'a?a', 'a/?a', ...combine(['a', 'A', '/'], 4)];
    expect(compare(rowsToPlay(patterns), fragments)).to.be.above(10_000);
  });

  it('hides no match in another letter case, in any script', () => {
    let matched = 0;
    for (let code = 128; code < 0x20000; code++) {
      const letter = String.fromCodePoint(code);
      const cases = new Set([letter, letter.toLowerCase(), letter.toUpperCase()]);
      const words = [...cases].map((it) => `a${it}`);
      if (words.length > 1) matched += compare(words, words);
    }
    expect(matched).to.be.above(10_000);
  });
});
