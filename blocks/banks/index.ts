export { channelizer } from './channelizer.js';
export { commutator } from './commutator.js';
export { fft } from './fft.js';
export { polyphaseBank } from './polyphase-bank.js';
export { rotators } from './rotators.js';
export { shifter } from './shifter.js';
