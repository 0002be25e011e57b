export { recursiveBank } from './recursive-bank.js';
export { recursiveChannelizer } from './recursive-channelizer.js';
export { recursiveFilter } from './recursive-filter.js';
