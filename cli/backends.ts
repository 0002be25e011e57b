import type { Command } from 'commander';
import { listBackends } from '../api/backends.js';
import { say, sayJson, table } from './print.js';

export function define(command: Command): void {
  command
    .option('--build', "compile the native backend with the system's C compiler, or the one named in CC")
    .option('--json', 'print the result as JSON')
    .action(show);
}

function show({ build, json }: { build?: boolean; json?: boolean }): void {
  const found = listBackends({ build });
  if (json) {
    sayJson(found);
    return;
  }
  const rows = found.backends.map(({ name, reason, description }) =>
    reason === null ? [name, 'yes', description] : [name, 'no', reason],
  );
  const hint = found.backends.every(({ available }) => available) ? '' : ' To compile native, add --build.';
  say(table(['backend', 'available', ''], rows, 'lll'), '', `The default, auto, is ${found.auto}.${build ? '' : hint}`);
}
