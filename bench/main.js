// Measures the speed and memory targets, beside other programs. docs/reference/performance.md gives the method.
//   npm run bench -- [--all] [--rounds N] [--minutes N] [--markdown] [SECTION ...] [M/D/TAPS ...] [tx:M/U/TAPS ...]
// Exits 1 if a target is missed, and 2 if something could not be run.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bankNamed } from './inputs.js';
import { CORES } from './processes.js';
import { Report } from './report.js';
import { awkward } from './sections/awkward.js';
import { channelize, planner } from './sections/channelize.js';
import { costs } from './sections/costs.js';
import { gnuradio, mixers } from './sections/gnuradio.js';
import { levels } from './sections/levels.js';
import { limits } from './sections/limits.js';
import { besideLiquid, formats, receivers, transmitters } from './sections/liquid.js';
import { listen } from './sections/listen.js';
import { loops } from './sections/loops.js';
import { length, paths, startUp, threads } from './sections/scaling.js';
import { studio, studioMemory } from './sections/studio.js';

const USUAL = {
  receivers,
  transmitters,
  formats,
  gnuradio,
  mixers,
  loops,
  channelize,
  listen,
  studio,
  threads,
  'start-up': startUp,
  limits,
};
/** The rest would take a run past ten minutes, and so run only by name or with --all. */
const SECTIONS = { ...USUAL, length, paths, levels, planner, costs, awkward, 'studio-memory': studioMemory };

/** The sections with these names, and one more for any shapes among them. */
function chosen(names, all, folder) {
  const shapes = names.filter((name) => name.includes('/'));
  const banks = shapes.map((name) => bankNamed(name, folder));
  const sections = (names.length > 0 ? names : Object.keys(all ? SECTIONS : USUAL)).filter(
    (name) => !shapes.includes(name),
  );
  const unknown = sections.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown !== undefined) {
    throw new Error(
      `There is no section "${unknown}". Try ${Object.keys(SECTIONS).join(', ')}, or a shape: 64/48/512.`,
    );
  }
  const own = banks.length > 0 ? [['shapes', (bench) => besideLiquid(bench, 'Chosen shapes', banks)]] : [];
  return [...sections.map((name) => [name, SECTIONS[name]]), ...own];
}

async function benchmark(folder) {
  const options = {
    all: { type: 'boolean' },
    markdown: { type: 'boolean' },
    rounds: { type: 'string', default: '3' },
    minutes: { type: 'string', default: '5' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds takes a positive whole number');
  if (!(values.minutes > 0)) throw new Error('--minutes takes a positive number');
  const sections = chosen(positionals, values.all, folder);
  const report = new Report(values.markdown);
  const bench = { folder, report, rounds: Number(values.rounds), minutes: Number(values.minutes) };

  const held = CORES ? '' : ' There is no taskset here, so runs are not held to their cores.';
  report.say(`${cpus()[0]?.model}, Node ${process.version}. Medians of ${bench.rounds} interleaved runs.${held}`);
  for (const [name, section] of sections) {
    try {
      await section(bench);
    } catch (error) {
      report.failed(name, error);
    }
    // A signal's handler runs only between turns of the event loop.
    await new Promise(setImmediate);
  }
  process.exitCode = report.finish();
}

const folder = mkdtempSync(join(tmpdir(), 'phasebank-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
try {
  await benchmark(folder);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
