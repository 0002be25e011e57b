export { packetSink } from './packet-sink.js';
export { packetSource } from './packet-source.js';
