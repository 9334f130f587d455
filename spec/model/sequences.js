import fc from 'fast-check';

const PAGES = [
  'a',
  'b',
  'a?x=1',
  'b#top',
  'plain',
  'n/1/x',
  'n/1/y',
  'n/2/x',
  'n/1',
  'lazy',
  'missing',
];
const TROUBLE = [
  'slow',
  'slower',
  'n/1/slow',
  'n/slow/x',
  'slow-show',
  'slow-exit',
  'fail',
  'slow-fail',
  'bad-show',
  'redirect',
  'slow-redirect',
  'bail',
  'slow-bail',
];

const FRAGMENTS = [...PAGES, ...TROUBLE];

const action = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const steps = fc.constantFrom(-1, -1, -1, 1, 1, -2, 2);

const anyAction = (fragment) =>
  fc.oneof(
    action('navigate', { fragment }),
    action('visit', { fragment, replace: fc.constant(false) }),
    action('visit', { fragment, replace: fc.boolean() }),
    action('editHash', { fragment }),
    action('button', { steps }),
    action('go', { steps }),
    action('guard', {
      answer: fc.constantFrom('allow', 'allow', 'refuse', 'allow later', 'refuse later'),
    }),
    action('release', { which: fc.nat(3) }),
    action('reload'),
    action('settle'),
  );

/** How long until the next action: not at all, a few microtasks, or until the browser is still. */
const pause = fc.constantFrom('none', 'ticks', 'still', 'still');

/** Some sequences draw on a few fragments only, so that the same trouble meets itself. */
export const sequences = fc
  .oneof(fc.constant(FRAGMENTS), fc.subarray(FRAGMENTS, { minLength: 2, maxLength: 4 }))
  .chain((fragments) =>
    fc.array(fc.tuple(anyAction(fc.constantFrom(...fragments)), pause), {
      minLength: 1,
      maxLength: 16,
      size: 'max',
    }),
  );
