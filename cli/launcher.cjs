#!/usr/bin/env node
// Starts the bundled command from V8's code cache, which spares compiling it. A cache that was made by
// another version of Node is ignored, and the bundle is compiled as usual.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = join(__dirname, '../command.js');
const cache = `${filename}.cache`;
const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
module.exports = script;

// A script has no import() of its own.
script.runInThisContext()(require, pathToFileURL(filename).href, (url) => import(url));
