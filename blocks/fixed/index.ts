export { cic } from './cic.js';
export { fixedChannelizer } from './fixed-channelizer.js';
export { fixedFir } from './fixed-fir.js';
export { fixedMixer } from './fixed-mixer.js';
export { quantizer } from './quantizer.js';
export { wordSink } from './word-sink.js';
