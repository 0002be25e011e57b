import { useNode } from './host/node/index.js';

useNode();

export * from './blocks/io/index.js';
export * from './browser.js';
export { nodeHost } from './host/node/index.js';
