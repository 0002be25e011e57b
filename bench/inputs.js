import { closeSync, existsSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const PAPER = '64/48/512';
export const SAMPLE_RATE = 12_288_000;
/** Samples in the usual input, which is 500 MB as cf32. */
export const USUAL_SAMPLES = 62_500_000;
const BLOCK_SAMPLES = 1 << 20;

/** How each format stores interleaved complex values, and the values that a reader then sees. */
const FORMATS = {
  cf32: { store: (values) => values, read: (stored) => stored },
  cu8: {
    store: (values) => Uint8Array.from(values, (value) => Math.round(127.5 * value + 127.5)),
    read: (stored) => Float64Array.from(stored, (code) => (code - 127.5) / 127.5),
  },
  f32: {
    store: (values) => values.filter((_, i) => i % 2 === 0),
    read: (stored) => Float64Array.from({ length: 2 * stored.length }, (_, i) => (i % 2 === 0 ? stored[i / 2] : 0)),
  },
};

/** Seeded complex noise, interleaved, with each part uniform within ±`level`. */
export function noise(samples, level) {
  let state = 1;
  return new Float32Array(2 * samples).map(() => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return level === 0 ? 0 : (level * state) / 2 ** 31;
  });
}

/** A file of noise, a block over and over, written once. `values()` gives its samples as complex values. */
export function noiseFile(folder, samples, { format = 'cf32', level = 1 } = {}) {
  const path = join(folder, `noise-${samples}-${level}.${format}`);
  const { store, read } = FORMATS[format];
  const blockSamples = Math.min(samples, BLOCK_SAMPLES);
  const firstBlock = () => store(noise(blockSamples, level));
  if (!existsSync(path)) {
    const [block, file] = [firstBlock(), openSync(path, 'w')];
    const width = block.length / blockSamples;
    for (let left = samples; left > 0; left -= blockSamples) writeFileSync(file, block.subarray(0, width * left));
    // Otherwise the system would write it out in the middle of a timed run.
    fsyncSync(file);
    closeSync(file);
  }
  const values = () => {
    const block = read(firstBlock());
    return Float64Array.from({ length: 2 * samples }, (_, i) => block[i % block.length]);
  };
  return { path, samples, values };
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
  const side = transmits ? 'transmitter' : 'receiver';
  const channels = Array.from({ length: paths }, (_, k) => k);
  return { name, side, format: 'cf32', paths, step, channels, frameSamples, taps, tapsFile };
}
