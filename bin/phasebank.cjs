#!/usr/bin/env node
// npm links a command only if its file exists, and dist/ does not when npm has skipped the build script.
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const command = join(__dirname, '../dist/cli/main.js');

if (existsSync(command)) {
  require(command);
} else {
  console.error(`phasebank was installed without being built, as happens when npm blocks install scripts.
In a clone of its repository, run "npm ci" and "npm pack", then install the .tgz file that this writes.`);
  process.exitCode = 2;
}
