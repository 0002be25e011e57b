import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { noiseFile } from './inputs.js';
import { run } from './processes.js';

const CHECKED_VALUES = 64;
/** Frames after the filter has filled. GNU Radio gives them only in groups. */
const SPARE_FRAMES = 40;

/** y_k by the receiver's formula, for the frame that ends on sample n. */
function received(x, { paths, taps }, k, n) {
  let [re, im] = [0, 0];
  for (let r = 0; r < taps.length; r++) {
    const angle = (2 * Math.PI * ((k * (r - n)) % paths)) / paths;
    const [a, b] = [taps[r] * x[2 * (n - r)], taps[r] * x[2 * (n - r) + 1]];
    re += a * Math.cos(angle) - b * Math.sin(angle);
    im += a * Math.sin(angle) + b * Math.cos(angle);
  }
  return [re, im];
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

/** Complex values of the last frames, by the formula and as given. */
const LAST_VALUES = {
  receiver(x, y, bank, { firstFrameEnd = () => bank.step - 1 }) {
    const { channels, step } = bank;
    const frame = y.length / (2 * channels.length) - 1;
    const last = y.subarray(2 * channels.length * frame);
    return {
      expected: spread(channels.length).map((c) => received(x, bank, channels[c], frame * step + firstFrameEnd(bank))),
      actual: spread(channels.length).map((c) => [last[2 * c], last[2 * c + 1]]),
    };
  },
  transmitter(s, x, bank) {
    const times = spread(2 * bank.step).map((i) => x.length / 2 - 2 * bank.step + i);
    return {
      expected: times.map((n) => transmitted(s, bank, n)),
      actual: times.map((n) => [x[2 * n], x[2 * n + 1]]),
    };
  },
};

export const readFloats = (path) => new Float32Array(Uint8Array.from(readFileSync(path)).buffer);

/**
 * How far a contender's last frames on a short input are from the formula, in dB. Peers have their own gain, and their
 * receivers count phase from elsewhere, so those are forgiven unless the contender is `exact`.
 */
export function errorDb(contender, bank, folder) {
  const frames = Math.ceil(bank.taps.length / bank.step) + SPARE_FRAMES;
  const input = noiseFile(folder, frames * bank.frameSamples, bank);
  const output = join(folder, 'check.cf32');
  run(contender.command(bank, input.path, output));
  const given = readFloats(output);
  rmSync(output);

  const values = LAST_VALUES[bank.side](input.values(), given, bank, contender);
  const compared = contender.exact || bank.side === 'transmitter' ? (value) => value : (value) => Math.hypot(...value);
  const [expected, actual] = [values.expected.flatMap(compared), values.actual.flatMap(compared)];
  const gain = contender.exact ? 1 : dot(expected, actual) / dot(actual, actual);
  const errors = actual.map((value, i) => gain * value - expected[i]);
  return 10 * Math.log10(dot(errors, errors) / dot(expected, expected));
}
