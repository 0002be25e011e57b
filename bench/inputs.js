import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';

export const SAMPLE_BYTES = 8;
const BLOCK_SAMPLES = 1 << 20;

/** Seeded complex noise, interleaved. */
export function noise(samples) {
  let state = 1;
  return new Float32Array(2 * samples).map(() => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return state / 2 ** 31;
  });
}

/** Writes a cf32 file of noise, a block over and over. */
export function noiseFile(folder, samples) {
  const path = join(folder, `noise-${samples}.cf32`);
  const block = noise(Math.min(samples, BLOCK_SAMPLES));
  const file = openSync(path, 'w');
  for (let left = samples; left > 0; left -= BLOCK_SAMPLES) writeSync(file, block.subarray(0, 2 * left));
  closeSync(file);
  return { path, samples };
}

/**
 * A bank from its name, with a windowed sinc written out as its taps. 64/48/512 is a receiver (paths, decimation, taps),
 * and tx:64/32/512 a transmitter (paths, interpolation, taps).
 */
export function bankNamed(name, folder) {
  const [, transmits, shape] = /^(tx:)?([1-9]\d*(?:\/[1-9]\d*){2})$/.exec(name) ?? [];
  if (!shape) throw new Error(`"${name}" is not a shape such as 64/48/512 or tx:64/32/512`);
  const [paths, step, length] = shape.split('/').map(Number);
  const taps = Array.from({ length }, (_, r) => {
    const time = r - (length - 1) / 2;
    const sinc = time === 0 ? 1 / paths : Math.sin((Math.PI * time) / paths) / (Math.PI * time);
    return sinc * Math.cos((Math.PI * time) / length) ** 2;
  });
  const tapsFile = join(folder, `taps-${paths}-${length}.txt`);
  writeFileSync(tapsFile, `${taps.join('\n')}\n`);
  // What one frame takes from the input file.
  const frameSamples = transmits ? paths : step;
  return { name, side: transmits ? 'transmitter' : 'receiver', paths, step, frameSamples, taps, tapsFile };
}
