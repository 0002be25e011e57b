export { copyChannels } from './copy-channels.js';
export { renumber } from './renumber.js';
export { select } from './select.js';
export { sum } from './sum.js';
