// What must be known of a system before its response can be measured: that it is linear, and how long it remembers.
import { Random } from '../../dsp/random.js';
import { PhasebankError } from '../../errors.js';
import { formatCount } from '../../values/words.js';
import { ratioDb } from '../difference.js';
import { energyOf, highest } from '../levels.js';
import { addTone, burst, type Drive, longestStep, type System, turned } from './system.js';

/** Leaves room for ripple in a fixed-point word. */
const LEVEL = 0.8;
/** The most error that counts as rounding. */
const TOLERANCE_DB = { float: -60, fixed: -20 };
/** A period must hold down to the depth of a stop band. */
const PERIOD_TOLERANCE_DB = { float: -100, fixed: -20 };
/** Of its peak. A response has ended where it stays under this. */
const TAIL = 1e-6;
const MOST_MEMORY = 2 ** 24;

const trialLength = (system: System) => Math.ceil(Math.max(16_384, 8 * (system.delay + 4 * longestStep(system))));

function noise(length: number, level: number, seed: number): Float32Array {
  const random = new Random(seed);
  return Float32Array.from({ length: 2 * length }, () => level * Math.SQRT1_2 * (2 * random.uniform() - 1));
}

function errorDb(wanted: readonly Float32Array[], given: readonly Float32Array[]): number {
  let [error, power] = [0, 0];
  wanted.forEach((y, c) => {
    for (let i = 0; i < Math.min(y.length, given[c].length); i++) {
      error += (y[i] - given[c][i]) ** 2;
      power += y[i] ** 2;
    }
  });
  return ratioDb(error, power);
}

const sum = (a: Float32Array, b: Float32Array) => a.map((value, i) => value + b[i]);

/** Undefined unless sums and multiples of signals within `passband` of `centre` give the same of their outputs. */
export async function linearity(
  system: System,
  centre: number,
  passband: number,
): Promise<Pick<Drive, 'level' | 'analytic'> | undefined> {
  const length = trialLength(system);
  const run = (x: Float32Array) => system.run(burst(x), length);
  const signal = (level: number, offset: number, seed: number) => {
    const x = noise(length, level / 4, seed);
    addTone(x, centre + offset * passband, 0, (3 * level) / 4);
    return x;
  };
  const peak = async () =>
    highest((await run(signal(1 / 8, 0.1, 1))).map((y) => y.reduce((a, b) => Math.max(a, b), 0)));
  const level = system.rounds ? LEVEL / Math.max(1, 8 * (await peak())) : 1;
  const tolerance = TOLERANCE_DB[system.rounds ? 'fixed' : 'float'];
  const [a, b] = [signal(level / 2, 0.31, 1), signal(level / 2, -0.73, 2)];
  const [ya, yb] = [await run(a), await run(b)];
  const scaled = async (turns: number, gain: number) =>
    errorDb(
      ya.map((y) => turned(y, turns, gain)),
      await run(turned(a, turns, gain)),
    );
  const both = ya.map((y, c) => sum(y, yb[c]));
  if (errorDb(both, await run(sum(a, b))) > tolerance) return undefined;
  if (!system.rounds && (await scaled(0.5, 1e-4)) > tolerance) return undefined;
  const analytic = !system.real && (await scaled(0.25, 1)) < (system.rounds ? tolerance : PERIOD_TOLERANCE_DB.float);
  return { level, analytic };
}

/** From the output for a burst that covers every phase of the decimation. */
export async function memoryOf(system: System, level: number): Promise<Pick<Drive, 'lead' | 'span'>> {
  const step = longestStep(system);
  const x = noise(2 * step + 8, level, 3);
  for (let length = trialLength(system); ; length *= 4) {
    const start = Math.floor(length / 8);
    const outputs = await system.run(burst(x, start), length);
    let [first, last] = [Infinity, -Infinity];
    outputs.forEach((y, c) => {
      const floor = TAIL * y.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      if (floor === 0) return;
      const timeOf = (i: number) => (i >> 1) * system.channels[c].step - start;
      first = Math.min(first, timeOf(y.findIndex((value) => Math.abs(value) > floor)));
      last = Math.max(last, timeOf(y.findLastIndex((value) => Math.abs(value) > floor)));
    });
    // Coarse words can round a whole burst away. The plan's delay is then all that there is to go by.
    if ((last >= first || system.rounds) && last < length / 2) {
      const lead = Math.ceil(Math.max(0, -first)) + step;
      return { lead, span: lead + Math.ceil(Math.max(last, 2 * system.delay)) + step };
    }
    if (length < MOST_MEMORY) continue;
    const samples = `${formatCount(length / 2)} samples`;
    throw new PhasebankError(last < first ? 'its output is silent' : `its response has not died away after ${samples}`);
  }
}

/** Whether an input that is later by `period` gives the same output, but for the turn of each channel's mixers. */
export async function repeatsAfter(system: System, { level, lead, span }: Drive, period: number): Promise<boolean> {
  const x = noise(span, level, 4);
  const length = lead + 2 * span;
  const early = await system.run(burst(x, lead), length);
  const late = await system.run(burst(x, lead + period), length + period);
  const tolerance = PERIOD_TOLERANCE_DB[system.rounds ? 'fixed' : 'float'];
  return system.channels.every(({ centre, step }, c) => {
    const back = turned(late[c].subarray(2 * Math.round(period / step)), centre * period);
    return energyOf(early[c], 0, early[c].length) === 0 || errorDb([early[c]], [back]) < tolerance;
  });
}
