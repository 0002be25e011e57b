import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { noise, noiseFile } from './inputs.js';
import { run } from './processes.js';

const CHECKED_CHANNELS = 16;

/** |y_k| by the receiver's formula, for the frame that ends on sample n. */
function magnitude(x, { paths, taps }, k, n) {
  let [re, im] = [0, 0];
  for (let r = 0; r < taps.length; r++) {
    const angle = (2 * Math.PI * ((k * r) % paths)) / paths;
    const [a, b] = [taps[r] * x[2 * (n - r)], taps[r] * x[2 * (n - r) + 1]];
    re += a * Math.cos(angle) - b * Math.sin(angle);
    im += a * Math.sin(angle) + b * Math.cos(angle);
  }
  return Math.hypot(re, im);
}

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/**
 * How far a contender's last frame on a short input is from the formula, in dB.
 * Libraries differ in gain and in where they count phase from, so magnitudes are compared, at the best common gain.
 */
export function errorDb(contender, bank, folder) {
  const { paths, decimation, taps } = bank;
  const frames = Math.ceil(taps.length / decimation) + 5;
  const input = noiseFile(folder, frames * decimation);
  const output = join(folder, 'check.cf32');
  run(contender.command(bank, input.path, output));
  const y = new Float32Array(Uint8Array.from(readFileSync(output)).buffer).subarray(2 * paths * (frames - 1));
  rmSync(output);

  const x = noise(input.samples);
  const count = Math.min(paths, CHECKED_CHANNELS);
  const channels = Array.from({ length: count }, (_, i) => Math.floor((i * (paths - 1)) / Math.max(1, count - 1)));
  const expected = channels.map((k) => magnitude(x, bank, k, input.samples - 1));
  const actual = channels.map((k) => Math.hypot(y[2 * k], y[2 * k + 1]));
  const gain = dot(expected, actual) / dot(actual, actual);
  const errors = actual.map((value, i) => gain * value - expected[i]);
  return 10 * Math.log10(dot(errors, errors) / dot(expected, expected));
}
