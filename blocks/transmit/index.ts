export { join } from './join.js';
export { synthesizer } from './synthesizer.js';
