import { serve } from './server.js';

const { url } = await serve({ port: Number(process.env.PORT ?? 3000), watch: true });
console.log(`The example is running at ${url}`);
