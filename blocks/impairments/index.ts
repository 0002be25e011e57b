export { awgn } from './awgn.js';
export { clockJitter } from './clock-jitter.js';
export { iqCorrect } from './iq-correct.js';
export { iqImbalance } from './iq-imbalance.js';
export { multipath } from './multipath.js';
export { offset } from './offset.js';
