// Prints what an app ships, bundled, minified and gzipped without Backbone. Fails over budget.
import { shipped } from './bundle.js';

const CORE = 'Router, Route';
const PLUGINS =
  'announce, keep, links, logger, outlets, perUser, progress, requests, scroll, shell, skeletons, sticky, viewTransitions';

/** The budgets hold the sizes where they are. */
const BUNDLES = [
  { label: 'Router and Route', names: CORE, budget: 30_500 },
  { label: 'With every plugin', names: `${CORE}, ${PLUGINS}`, budget: 58_800 },
];

for (const { label, names, budget } of BUNDLES) {
  const { code, bytes } = await shipped(names, 'backbone.vagus');
  console.log(`${label}: ${bytes} bytes (budget ${budget})`);

  const faults = [
    bytes > budget && 'It is over its budget.',
    code.includes('vagus-devtools') && 'It holds code of the devtools.',
    names === CORE &&
      /aria-|startViewTransition|data-outlet|vagus:scroll/.test(code) &&
      'It holds code of a plugin.',
  ];
  for (const fault of faults.filter(Boolean)) {
    console.error(fault);
    process.exitCode = 1;
  }
}
