export { cic } from './cic.js';
export { quantizer } from './quantizer.js';
