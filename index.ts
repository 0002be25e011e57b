import { useNode } from './io/host.js';

useNode();

export * from './blocks/io/index.js';
export * from './browser.js';
