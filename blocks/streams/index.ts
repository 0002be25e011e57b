export { delay } from './delay.js';
export { head } from './head.js';
export { pad } from './pad.js';
export { throttle } from './throttle.js';
