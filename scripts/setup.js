// Lets `npm start` and `npm test` work on a fresh clone: installs if need be, and builds if a source has changed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';

const FOLDERS = ['api', 'blocks', 'cli', 'core', 'formats', 'host', 'scripts', 'ui'];
const SOURCES = [...FOLDERS, 'index.ts', 'browser.ts', 'package.json'];

function lastChange(path) {
  if (!existsSync(path)) return 0;
  const stat = statSync(path);
  return Math.max(
    stat.mtimeMs,
    ...(stat.isDirectory() ? readdirSync(path) : []).map((name) => lastChange(`${path}/${name}`)),
  );
}

// What set-up prints goes to standard error, so that it never mixes with a command's output.
const npm = (command) => execSync(`npm ${command}`, { stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/.package-lock.json')) npm('ci --include=dev');
if (Math.max(...SOURCES.map(lastChange)) > lastChange('dist/.built')) npm('run build');
