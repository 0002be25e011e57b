export { ax25Encoder } from './ax25-encoder.js';
export { fileReceiver, fileSender } from './file-transfer.js';
export { hdlcDeframer, hdlcFramer } from './hdlc.js';
export { packetSink } from './packet-sink.js';
export { packetSource } from './packet-source.js';
export { syncDeframer, syncFramer } from './sync-frames.js';
