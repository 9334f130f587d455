// Prints what an app ships, bundled, minified and gzipped without Backbone. Fails over budget.
import { shipped } from './bundle.js';

const CORE = 'Router, Route';
const PLUGINS = 'announce, links, logger, outlets, progress, scroll, viewTransitions';

/** The budgets hold the sizes where they are. The targets are what docs/performance.md aims at. */
const BUNDLES = [
  { label: 'Router and Route', names: CORE, budget: 19_600, target: 9000 },
  { label: 'With every plugin', names: `${CORE}, ${PLUGINS}`, budget: 24_400, target: 14_000 },
];

for (const { label, names, budget, target } of BUNDLES) {
  const { code, bytes } = await shipped(names, 'backbone.vagus');
  console.log(`${label}: ${bytes} bytes (budget ${budget}, target ${target})`);

  const faults = [
    bytes > budget && 'It is over its budget.',
    names === CORE &&
      /aria-|startViewTransition|data-outlet|vagus:scroll/.test(code) &&
      'It holds code of a plugin.',
  ];
  for (const fault of faults.filter(Boolean)) {
    console.error(fault);
    process.exitCode = 1;
  }
}
