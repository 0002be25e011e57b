export { noiseSource } from './noise-source.js';
export { qpskSource } from './qpsk-source.js';
export { channelToneSource, toneSource } from './tone-source.js';
