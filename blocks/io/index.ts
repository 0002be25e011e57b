// The blocks that need Node. All others also run in a browser.
export { fileSink } from '../sinks/file-sink.js';
export { fileSource } from '../sources/file-source.js';
export { rtlTcp } from './rtl-tcp.js';
export { throttle } from './throttle.js';
