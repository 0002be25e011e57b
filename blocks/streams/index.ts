export { delay } from './delay.js';
export { downsample } from './downsample.js';
export { head } from './head.js';
export { hold } from './hold.js';
export { pad } from './pad.js';
export { retime } from './retime.js';
export { skip } from './skip.js';
export { mute, selector } from './switches.js';
export { throttle } from './throttle.js';
