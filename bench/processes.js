import { execFile, spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';

/** The numbers of the cores that this process may use, or undefined where there is no taskset. */
export const CORES = (() => {
  const { status, stdout } = spawnSync('taskset', ['-cp', `${process.pid}`], { encoding: 'utf8' });
  if (status !== 0) return undefined;
  const ranges = stdout.split(':').at(-1).split(',');
  return ranges.flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
})();

export const HAS_TWO_CORES = availableParallelism() >= 2;

const heldTo = (cores, command) => [...(CORES ? ['taskset', '-c', CORES.slice(-cores).join()] : []), ...command];
const importing = (code, [node, ...rest]) => [
  node,
  '--import',
  `data:text/javascript,${encodeURIComponent(code)}`,
  ...rest,
];

/** Runs a command to its end, held to so many cores, helper threads included. */
export function run(command, cores = 1) {
  const [program, ...parameters] = heldTo(cores, command);
  const start = performance.now();
  const { status, signal, stdout, stderr, error } = spawnSync(program, parameters, {
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  const seconds = (performance.now() - start) / 1000;
  // Ctrl-C reaches the command first, which either dies of it or exits with 130.
  if (signal === 'SIGINT' || status === 130) process.exit(130);
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${error?.message ?? stderr}`);
  return { seconds, stdout, stderr };
}

/** On Linux, maxRSS starts from that of the parent, so the process's own high-water mark is read where there is one. */
const REPORT_PEAK = `import { existsSync, readFileSync } from 'node:fs';
process.on('exit', () => {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  process.stderr.write('peak ' + (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
});`;

/** The most resident memory that a Node command reaches, in MB. */
export function peakMegabytes(command) {
  const { stderr } = run(importing(REPORT_PEAK, command));
  return (Number(/peak (\d+)$/.exec(stderr)[1]) * 1024) / 1e6;
}

const REPORT_BUSY = `process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  process.stderr.write('busy ' + (user + system));
});`;

/** The processor time that a Node command takes on one core, in seconds. Other commands may share that core. */
export async function busySeconds(command) {
  const [program, ...parameters] = heldTo(1, importing(REPORT_BUSY, command));
  const { stderr } = await promisify(execFile)(program, parameters);
  return Number(/busy (\d+)$/.exec(stderr)[1]) / 1e6;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
