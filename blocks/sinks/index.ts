export { nullSink } from './null-sink.js';
