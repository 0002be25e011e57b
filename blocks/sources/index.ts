export { bitSource } from './bit-source.js';
export { dtmfSource } from './dtmf-source.js';
export { constantSource, vectorSource, waveSource } from './formula-sources.js';
export { noiseSource } from './noise-source.js';
export { qpskSource } from './qpsk-source.js';
export { randomSource } from './random-source.js';
export { sweepSource } from './sweep-source.js';
export { channelToneSource, toneSource } from './tone-source.js';
