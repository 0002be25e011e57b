export { bundle } from './bundle.js';
export { copyChannels } from './copy-channels.js';
export { deinterleave, interleave } from './interleave.js';
export { renumber } from './renumber.js';
export { select } from './select.js';
export { sum } from './sum.js';
export { channelWindow } from './window.js';
