import fc from 'fast-check';
import { PROTECTED } from './login.js';
import { READERS } from './reads.js';
import { TABS } from './records.js';

const PAGES = [
  'a',
  'b',
  'a?x=1',
  'list?page=1',
  'list?page=2',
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
  'section/x',
  'section/missing',
  'n/slow/x',
  'slow-show',
  'slow-exit',
  'fail',
  'slow-fail',
  'bad-show',
  'lazy-fail',
  'table-fail/x',
  'n/1/z',
  'redirect',
  'slow-redirect',
  'bail',
  'slow-bail',
];

const BEHIND_LOGIN = [
  ...PROTECTED,
  'ADMIN-now',
  'admin-done/',
  'admin-now?page=x',
  'admin-await?page=x',
];

const OF_MODULES = ['old', 'old-private', 'module', 'module-private', 'handler-private'];

const FRAGMENTS = [...PAGES, ...TROUBLE, ...BEHIND_LOGIN, ...OF_MODULES, 'login', 'modal', 'B/'];

const action = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const steps = fc.constantFrom(-1, -1, -1, 1, 1, -2, 2);

const routerAction = (fragment) =>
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

const otherAction = (fragment) =>
  fc.oneof(
    action('clickAnchor', { anchor: fc.constantFrom('x', 'x', 'y') }),
    action('pushEntry', { fragment: fc.option(fc.constantFrom(...PAGES), { freq: 2 }) }),
    action('moveFrame'),
    action('preload', { fragment }),
    action('signIn'),
    action('changeUser'),
    action('backTo', { fragment }),
    action('replaceRoute'),
    action('drop', { fragment: fc.option(fragment, { nil: undefined }) }),
    action('signOut', { waits: fc.boolean() }),
  );

const anyAction = (fragment) =>
  fc.oneof({ arbitrary: routerAction(fragment), weight: 3 }, otherAction(fragment));

/** Chance alone would seldom leave a protected page behind a modal, and then sign out. */
const openings = fc.oneof(
  { arbitrary: fc.constant([]), weight: 5 },
  fc
    .constantFrom(...PROTECTED)
    .map((fragment) =>
      [
        { type: 'signIn' },
        { type: 'visit', fragment },
        { type: 'settle' },
        { type: 'visit', fragment: 'modal' },
        { type: 'signOut', waits: true },
      ].map((it) => [it, 'still']),
    ),
);

/** How long until the next action: not at all, a few microtasks, or until the browser is still. */
const pause = fc.constantFrom('none', 'ticks', 'still', 'still');

/** Some sequences draw on a few fragments only, so that the same trouble meets itself. */
const actions = fc
  .oneof(fc.constant(FRAGMENTS), fc.subarray(FRAGMENTS, { minLength: 2, maxLength: 4 }))
  .chain((fragments) =>
    fc.array(fc.tuple(anyAction(fc.constantFrom(...fragments)), pause), {
      minLength: 1,
      maxLength: 16,
      size: 'max',
    }),
  );

const AROUND_TABS = [
  'a',
  'r/1/more/missing',
  'modal',
  'slow',
  'bail',
  'fail',
  'next-user',
  'tenant?tenant=bad',
];

const serverChange = action('answerWith', { status: fc.constantFrom(500, 500, 403, 0, 200) });
const typing = action('type', { level: fc.nat(1), isRouters: fc.boolean() });

const pageAction = (fragment) =>
  fc.oneof(
    { arbitrary: action('visit', { fragment, replace: fc.constant(false) }), weight: 4 },
    { arbitrary: action('release', { which: fc.nat(3) }), weight: 3 },
    { arbitrary: anyAction(fragment), weight: 4 },
    { arbitrary: action('settle'), weight: 2 },
    action('go', { steps }),
    action('changeUser'),
    serverChange,
    action('refresh', { level: fc.constantFrom(undefined, 0, 1), background: fc.boolean() }),
    action('poll'),
    typing,
    action('actHidden', { which: fc.nat(9), how: fc.constantFrom('navigate', 'refresh', 'bail') }),
    fc.oneof(
      action('recover', { fragment: fc.constantFrom(...TABS) }),
      action('leave', { fragment }),
      action('visit', { fragment: fc.constant('tenant?tenant=good') }),
    ),
  );

/** Chance alone would seldom type before the server fails, or leave a page during its refresh. */
const pageOpenings = fc.oneof(
  fc.constant([]),
  fc.tuple(action('settle')),
  fc.tuple(typing, serverChange, action('visit', { fragment: fc.constantFrom(...TABS) })),
  fc.constant([
    { type: 'settle' },
    { type: 'visit', fragment: 'a' },
    { type: 'go', steps: -1 },
    { type: 'visit', fragment: 'b' },
  ]),
);

/** These stay around one record and its tabs, where pages are refreshed, typed into and kept. */
const pageSequences = fc
  .tuple(
    fc.subarray(TABS, { minLength: 1, maxLength: 4 }),
    fc.subarray(AROUND_TABS, { maxLength: 2 }),
  )
  .chain(([tabs, others]) =>
    fc.tuple(
      pageOpenings.map((it) =>
        [{ type: 'visit', fragment: tabs[0] }, ...it].map((step) => [step, 'still']),
      ),
      fc.array(fc.tuple(pageAction(fc.constantFrom(...tabs, ...others)), pause), {
        maxLength: 16,
        size: 'max',
      }),
    ),
  );

/** These go between pages that draw when their reads are answered. */
const readSequences = fc
  .tuple(
    fc.subarray(READERS, { minLength: 1, maxLength: 4 }),
    fc.subarray(AROUND_TABS, { maxLength: 2 }),
  )
  .chain((lists) =>
    fc.tuple(
      fc.array(fc.tuple(pageAction(fc.constantFrom(...lists.flat())), pause), {
        maxLength: 16,
        size: 'max',
      }),
    ),
  );

export const sequences = fc
  .oneof(fc.tuple(openings, actions), pageSequences, readSequences)
  .map((parts) => parts.flat());

/** The entries of a tab, for a document that is loaded at the last. A page that bails there leaves it blank. */
export const tabs = fc.array(fc.constantFrom(...FRAGMENTS.filter((it) => !it.endsWith('bail'))), {
  minLength: 1,
  maxLength: 4,
});

/** How an app with views treats the pages that are left. */
export const policies = fc.record({
  stacks: fc.boolean(),
  keeps: fc.constantFrom(false, true, 'in-place', { inPlace: true, staleAfter: Infinity }),
});
