export { Vagus as default } from './namespace.js';
export * from './public.js';

export { announce } from './plugins/announce/index.js';
export { keep } from './plugins/keep/index.js';
export { links } from './plugins/links/index.js';
export { logger } from './plugins/logger.js';
export { outlets } from './plugins/outlets/index.js';
export { perUser } from './plugins/per-user.js';
export { progress } from './plugins/progress.js';
export { requests } from './plugins/requests/index.js';
export { scroll } from './plugins/scroll/index.js';
export { shell } from './plugins/shell.js';
export { skeletons } from './plugins/skeletons.js';
export { sticky } from './plugins/sticky.js';
export { viewTransitions } from './plugins/view-transitions.js';
