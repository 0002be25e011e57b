import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** A prefix that holds a command to one core, helper threads included. It is empty where there is no taskset. */
export const ONE_CORE = (() => {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  const core = /^Cpus_allowed_list:.*?(\d+)$/m.exec(status)?.[1];
  return core && spawnSync('taskset', ['-c', core, 'true']).status === 0 ? ['taskset', '-c', core] : [];
})();

/** Runs a command to its end on one core. */
export function run(command) {
  const [program, ...parameters] = [...ONE_CORE, ...command];
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, parameters, { stdio: ['ignore', 'ignore', 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${error?.message ?? stderr}`);
  return { seconds, stderr: String(stderr) };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    );
}
