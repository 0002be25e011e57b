import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { noise, noiseFile } from './inputs.js';
import { run } from './processes.js';

const CHECKED_VALUES = 16;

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

/** x[n] by the transmitter's formula, from frames of interleaved channels. */
function transmitted(s, { paths, step, taps }, n) {
  let [re, im] = [0, 0];
  for (let k = 0; k < paths; k++) {
    const angle = (2 * Math.PI * ((k * n) % paths)) / paths;
    for (let r = n % step; r < taps.length; r += step) {
      const at = 2 * (((n - r) / step) * paths + k);
      re += taps[r] * (s[at] * Math.cos(angle) - s[at + 1] * Math.sin(angle));
      im += taps[r] * (s[at] * Math.sin(angle) + s[at + 1] * Math.cos(angle));
    }
  }
  return [re, im];
}

/** A few of the numbers from 0 up to `size`, evenly spread. */
function spread(size) {
  const count = Math.min(size, CHECKED_VALUES);
  return Array.from({ length: count }, (_, i) => Math.floor((i * (size - 1)) / Math.max(1, count - 1)));
}

/** Values of the last frames, by the formula and as given. */
const LAST_VALUES = {
  // Receivers differ in where they count phase from, so magnitudes are compared.
  receiver(x, y, bank, frames) {
    const last = y.subarray(2 * bank.paths * (frames - 1));
    return {
      expected: spread(bank.paths).map((k) => magnitude(x, bank, k, frames * bank.step - 1)),
      actual: spread(bank.paths).map((k) => Math.hypot(last[2 * k], last[2 * k + 1])),
    };
  },
  transmitter(s, x, bank, frames) {
    const times = spread(2 * bank.step).map((i) => (frames - 2) * bank.step + i);
    return {
      expected: times.flatMap((n) => transmitted(s, bank, n)),
      actual: times.flatMap((n) => [x[2 * n], x[2 * n + 1]]),
    };
  },
};

/** How far a contender's last frames on a short input are from the formula, in dB, at the best common gain. */
export function errorDb(contender, bank, folder) {
  const frames = Math.ceil(bank.taps.length / bank.step) + 5;
  const input = noiseFile(folder, frames * bank.frameSamples);
  const output = join(folder, 'check.cf32');
  run(contender.command(bank, input.path, output));
  const given = new Float32Array(Uint8Array.from(readFileSync(output)).buffer);
  rmSync(output);

  const { expected, actual } = LAST_VALUES[bank.side](noise(input.samples), given, bank, frames);
  const gain = dot(expected, actual) / dot(actual, actual);
  const errors = actual.map((value, i) => gain * value - expected[i]);
  return 10 * Math.log10(dot(errors, errors) / dot(expected, expected));
}
