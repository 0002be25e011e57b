import { useFiles } from './core/values/files.js';
import { nodeFiles } from './io/node-files.js';

useFiles(nodeFiles);

export * from './blocks/io/index.js';
export * from './browser.js';
