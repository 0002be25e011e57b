export { audioFileSink } from './audio-file-sink.js';
export { audioSink } from './audio-sink.js';
export { bandGate } from './band-gate.js';
export { fileSetSource } from './file-set-source.js';
export { fileSink } from './file-sink.js';
export { fileSource } from './file-source.js';
export { nullSink } from './null-sink.js';
export { rtlTcp } from './rtl-tcp.js';
