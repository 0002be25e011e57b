// Radio signals from an outside program, and measurements of the audio that comes of them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, judge, ROOT } from './command.js';

/** A recording by stations.py, centred on 100 MHz. */
export function stations(context, kind, settings) {
  const path = join(folderWith(), `${kind}_100M_${settings.rate}sps.cf32`);
  const given = Object.entries(settings).map(([name, value]) => `${name}=${value}`);
  const found = judge(context, '/usr/bin/python3', ['-c', 'import scipy; print("found")']);
  context.skip(!found, 'SciPy is not installed');
  judge(context, '/usr/bin/python3', [join(ROOT, 'test/support/stations.py'), kind, path, ...given]);
  if (!existsSync(path)) throw new Error(`stations.py made no ${kind}`);
  return path;
}

/** A 16-bit WAV file with the plain header. */
export function readWav(path) {
  const bytes = readFileSync(path);
  const [count, rate, size] = [bytes.readUInt16LE(22), bytes.readUInt32LE(24), bytes.readUInt32LE(40)];
  const channels = Array.from({ length: count }, (_, c) =>
    Float64Array.from({ length: size / 2 / count }, (_, n) => bytes.readInt16LE(44 + 2 * (n * count + c)) / 32768),
  );
  return { rate, channels };
}

/** The amplitude of a tone in dB, under a Hann window from one time to another. */
export function toneLevel({ rate, channels }, channel, frequency, from, to) {
  const x = channels[channel].subarray(from * rate, to * rate);
  let [re, im] = [0, 0];
  for (let n = 0; n < x.length; n++) {
    const weighted = x[n] * Math.sin((Math.PI * n) / x.length) ** 2;
    re += weighted * Math.cos((2 * Math.PI * frequency * n) / rate);
    im += weighted * Math.sin((2 * Math.PI * frequency * n) / rate);
  }
  return 20 * Math.log10((4 * Math.hypot(re, im)) / x.length);
}

export const spread = (values) => Math.max(...values) - Math.min(...values);
