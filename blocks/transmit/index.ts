export { synthesizer } from './synthesizer.js';
