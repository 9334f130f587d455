import { serve } from './server.js';

// Exiting properly lets the server delete its bundles.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());

const { url } = await serve({ port: Number(process.env.PORT ?? 3000), watch: true });
console.log(`The example is running at ${url}`);
