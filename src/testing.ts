export { startMemoryHistory, type MemoryHistory } from './history/memory.js';
