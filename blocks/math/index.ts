export { add } from './add.js';
export { gain } from './gain.js';
export { realPart } from './real-part.js';
