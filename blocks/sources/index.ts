export { noiseSource } from './noise-source.js';
export { qpskSource } from './qpsk-source.js';
export { toneSource } from './tone-source.js';
