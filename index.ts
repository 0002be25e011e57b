import { useNode } from './host/node/index.js';

useNode();

export * from './browser.js';
export { nodeHost } from './host/node/index.js';
