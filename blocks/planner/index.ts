export { channelSplitter } from './channel-splitter.js';
export { copyChannels } from './copy-channels.js';
export { renumber } from './renumber.js';
