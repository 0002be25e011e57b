// A small study to sweep, and ways to look at what a sweep leaves.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, phasebank } from './command.js';

/** A tone through one tap: its power is (amplitude · tap)². */
export const TONE = `
version: 1
variables: { amplitude: 1, note: plain, taps: one.txt, least: -100 dB }
blocks:
  tone: { type: tone_source, frequency: 1k, amplitude: $amplitude, sample_rate: 8k, samples: 800 }
  filter: { type: fir, taps: { file: $taps } }
  level: { type: power }
connections:
  - tone -> filter -> level
expect:
  - level.total >= $least
`;

/** A folder with tone.yaml in it, and the command as it runs there. */
export function study(files = {}) {
  const cwd = folderWith({ 'tone.yaml': TONE, 'one.txt': '1\n', 'half.txt': '0.5\n', ...files });
  const run = (...words) => phasebank(words, { cwd });
  return { cwd, run, sweep: (...words) => run('sweep', 'tone.yaml', ...words), at: (...names) => join(cwd, ...names) };
}

/** Every file's bytes by name, but for the shards. */
export function contentsOf(folder, { shards = false } = {}) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => shards || !name.startsWith('shards'));
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}
