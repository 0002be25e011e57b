export { add } from './add.js';
export { delay } from './delay.js';
export { gain } from './gain.js';
export { head } from './head.js';
export { select } from './select.js';
export { sum } from './sum.js';
